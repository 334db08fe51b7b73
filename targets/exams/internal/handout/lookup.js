"use strict";
(() => {
  const byId = id => document.getElementById(id);
  const input = byId("id"), status = byId("status"), found = byId("found");
  let data, exact, loose, shown = [];

  // An id is also found in another letter case, and without its blanks or leading zeros.
  const looseKey = id => id.normalize("NFKC").toLowerCase().replace(/\s/g, "").replace(/^0+(?=\d+$)/, "");

  // The data is read at the first key, so that the page opens without waiting for it.
  function load() {
    data = JSON.parse(byId("data").textContent);
    exact = new Map(data.ids.map((id, i) => [id, i]));
    loose = new Map();
    data.ids.forEach((id, i) => {
      const key = looseKey(id);
      loose.set(key, loose.has(key) ? undefined : i); // of two alike, neither is guessed
    });
  }

  function add(parent, tag, text, className) {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    if (className) element.className = className;
    return element;
  }

  function row(sitting) {
    const tr = document.createElement("tr");
    tr.className = "first";
    add(tr, "td", sitting.date, "date");
    add(tr, "td", sitting.hours, "hours");
    const exam = add(tr, "td", "", "exam");
    for (const [tag, text] of [["b", sitting.exam], ["bdi", sitting.title], ["mark", sitting.change]]) {
      if (text) add(exam, tag, text).after(" ");
    }
    add(tr, "td", sitting.room, "room");
    return tr;
  }

  function search() {
    if (!data) load();
    const typed = input.value.trim();
    const student = exact.get(typed) ?? loose.get(looseKey(typed));
    shown = student === undefined ? [] : data.diaries[student].map(i => data.sittings[i]);
    found.querySelector("tbody").replaceChildren(...shown.map(row));
    found.hidden = shown.length === 0;
    document.body.classList.toggle("own", shown.length > 0); // then only these exams are printed
    if (shown.length > 0) {
      status.textContent = `${data.ids[student]} has ${shown.length} ${shown.length === 1 ? "exam" : "exams"}`;
    } else {
      status.textContent = typed && "No student has this id. Type the whole of it.";
    }
  }

  // The calendar follows RFC 5545, as the one for all exams does, and has the same UIDs.
  const escape = text => text.replace(/[\\;,]/g, "\\$&").replace(/\n/g, "\\n");

  function fold(line) {
    const longest = 75, encoder = new TextEncoder();
    let folded = "", length = 0;
    for (const character of line) {
      const octets = encoder.encode(character).length;
      if (length + octets > longest) {
        folded += "\r\n ";
        length = 1;
      }
      folded += character;
      length += octets;
    }
    return folded + "\r\n";
  }

  function saveCalendar() {
    const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
    const events = shown.flatMap(s => [
      "BEGIN:VEVENT", "UID:" + s.uid, "DTSTAMP:" + stamp, "SEQUENCE:" + (s.change ? 1 : 0), "DTSTART:" + s.start, "DTEND:" + s.end,
      "SUMMARY:" + escape(s.title ? s.exam + " " + s.title : s.exam), "LOCATION:" + escape(s.room), "END:VEVENT",
    ]);
    const lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//gramrace//exams//EN", ...events, "END:VCALENDAR"];
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(lines.map(fold), {type: "text/calendar"}));
    link.download = "my-exams.ics";
    link.click();
  }

  input.addEventListener("input", search);
  input.form.addEventListener("submit", event => { event.preventDefault(); search(); });
  byId("calendar").addEventListener("click", saveCalendar);
  byId("print").addEventListener("click", () => print());
  if (input.value) search();
})();

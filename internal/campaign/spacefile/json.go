package spacefile

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

type nodeKind int

const (
	nullNode nodeKind = iota
	booleanNode
	numberNode
	textNode
	listNode
	objectNode
)

// A node is a value of JSON with its line, which json.Unmarshal would lose.
type node struct {
	kind nodeKind
	line int
	// text is a single value as Python prints it, which is how SMAC hands it to a program.
	text  string
	key   string // in the object that holds it
	items []*node
}

// get returns nil if an object lacks the key, or has null for it.
func (n *node) get(keys ...string) *node {
	for _, item := range n.items {
		for _, key := range keys {
			if item.key == key && item.kind != nullNode {
				return item
			}
		}
	}
	return nil
}

// has is true of null too.
func (n *node) has(key string) bool {
	for _, item := range n.items {
		if item.key == key {
			return true
		}
	}
	return false
}

type jsonReader struct {
	*json.Decoder
	*draft
	text         string
	offset, line int // of the latest token's end
	values       int
}

func (d *draft) parseJSON(text string) (*node, error) {
	if !json.Valid([]byte(text)) {
		text = textio.Plain(text)
	}
	err := json.Unmarshal([]byte(text), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(text[:max(syntax.Offset-1, 0)], "\n")
		return nil, textio.Errorf(d.path, line, "not valid JSON: %v", syntax)
	}
	r := &jsonReader{Decoder: json.NewDecoder(strings.NewReader(text)), draft: d, text: text, line: 1}
	r.UseNumber()
	root, err := r.value(0)
	return root, d.at(r.line, err)
}

func (r *jsonReader) token() json.Token {
	token, _ := r.Token() // the text is valid
	end := int(r.InputOffset())
	r.line += strings.Count(r.text[r.offset:end], "\n")
	r.offset = end
	return token
}

func (r *jsonReader) value(depth int) (*node, error) {
	r.values++
	if r.values > maxJSONValues {
		return nil, errMany("values", maxJSONValues)
	}
	if depth > maxNesting {
		return nil, errDeep
	}
	token := r.token()
	n := &node{kind: nullNode, line: r.line, text: "None"}
	switch token := token.(type) {
	case bool:
		n.kind, n.text = booleanNode, "False"
		if token {
			n.text = "True"
		}
	case json.Number:
		n.kind, n.text = numberNode, token.String()
	case string:
		n.kind, n.text = textNode, token
	case json.Delim:
		n.kind, n.text = listNode, "[…]"
		if token == '{' {
			n.kind, n.text = objectNode, "{…}"
		}
		return n, r.fill(n, depth)
	}
	return n, nil
}

// fill reads the items of a list or an object, and the bracket that closes it.
func (r *jsonReader) fill(n *node, depth int) error {
	seen := map[string]bool{}
	for r.More() {
		var key string
		if n.kind == objectNode {
			key, _ = r.token().(string)
			if seen[key] {
				return fmt.Errorf("the key %s is there twice", textio.Excerpt(key))
			}
			seen[key] = true
		}
		item, err := r.value(depth + 1)
		if err != nil {
			return err
		}
		item.key = key
		n.items = append(n.items, item)
	}
	r.token()
	return nil
}

var kindNames = [...]string{"null", "true or false", "a number", "text in quotes", "a list", "an object"}

// need returns the value of a key, which must be of that kind.
func (d *draft) need(object *node, key string, kind nodeKind) (*node, error) {
	value := object.get(key)
	switch {
	case object.kind != objectNode:
		return nil, d.at(object.line, expected("an object", object.text))
	case value == nil:
		return nil, d.at(object.line, fmt.Errorf("the key %q is missing; expected %s", key, kindNames[kind]))
	case value.kind != kind:
		return nil, d.at(value.line, fmt.Errorf("%s: %w", key, expected(kindNames[kind], value.text)))
	}
	return value, nil
}

func (d *draft) needNumber(object *node, key string) (float64, error) {
	value, err := d.need(object, key, numberNode)
	if err != nil {
		return 0, err
	}
	x, err := parseNumber(value.text)
	return x, d.at(value.line, err)
}

// word writes a value for a command line. A list, such as the sizes of layers, becomes [64,32].
func (d *draft) word(n *node) (string, error) {
	switch {
	case n.kind == objectNode || strings.Contains(n.text, "\x00"):
		return "", d.at(n.line, expected("a value that can stand on a command line", n.text))
	case n.kind != listNode:
		return n.text, nil
	}
	words, err := d.words(n)
	for i, word := range words {
		if n.items[i].kind == textNode {
			words[i] = quoted(word)
		}
	}
	return "[" + strings.Join(words, ",") + "]", err
}

func (d *draft) words(list *node) ([]string, error) {
	words := make([]string, len(list.items))
	for i, item := range list.items {
		var err error
		words[i], err = d.word(item)
		if err != nil {
			return nil, err
		}
	}
	return words, nil
}

// needWord returns the value of a key, which may be null but not absent.
func (d *draft) needWord(object *node, key string) (string, error) {
	if value := object.get(key); value != nil {
		return d.word(value)
	}
	if !object.has(key) {
		return "", d.at(object.line, fmt.Errorf("the key %q is missing", key))
	}
	return "None", nil
}

func (d *draft) needWords(object *node, key string) ([]string, error) {
	list, err := d.need(object, key, listNode)
	if err != nil {
		return nil, err
	}
	return d.words(list)
}

version: "2"

run:
  timeout: 10m
  allow-parallel-runners: true

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard
  # misspell is given no locale, so British spelling passes.
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  exclusions:
    # Printing to a terminal and closing what was only read need no check.
    presets: [std-error-handling]
    rules:
      # A family or a problem may import its own internal packages. depguard has no
      # wildcard for that, and the compiler already refuses those of another.
      - linters: [depguard]
        text: "import '[^']*/components/[^/']+/internal/[^']*' is not allowed from list 'families'"
      - linters: [depguard]
        text: "import '[^']*/targets/[^/']+/internal/[^']*' is not allowed from list 'problems'"
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      # The direction of imports, as in docs/architecture.md. Of this module, a file
      # may import only what each of its rules allows. An entry is a prefix, and $ ends
      # an exact path. Tests may also import what they need to build fixtures.
      rules:
        space:
          files:
            - "${config-path}/racing/space/**"
            - "!$test"
          list-mode: lax
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "space imports nothing of ours"}
        racing:
          files:
            - "${config-path}/racing/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/racing/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "racing imports only its own packages"}
            - {pkg: io/fs, desc: "racing touches no files, processes or network"}
            - {pkg: io/ioutil, desc: "racing touches no files, processes or network"}
            - {pkg: net, desc: "racing touches no files, processes or network"}
            - {pkg: os, desc: "racing touches no files, processes or network"}
            - {pkg: path/filepath, desc: "racing touches no files, processes or network"}
            - {pkg: syscall, desc: "racing touches no files, processes or network"}
        grammar:
          files:
            - "${config-path}/grammar/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/grammar/
            - github.com/gramrace/gramrace/racing/space$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "grammar imports only racing/space"}
        components:
          files:
            - "${config-path}/components/*.go"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/grammar$
            - github.com/gramrace/gramrace/racing/space$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "what all heuristics share knows grammars, but no family"}
        search:
          files:
            - "${config-path}/components/search/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/components/internal/
            - github.com/gramrace/gramrace/components/search/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "search knows no family"}
        families:
          files:
            - "${config-path}/components/*/**"
            - "!${config-path}/components/search/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/components/internal/
            - github.com/gramrace/gramrace/components/search
            - github.com/gramrace/gramrace/components/sequence$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "a family imports components, search, sequence and its own internal packages, but no other family"}
        targets:
          files:
            - "${config-path}/targets/*.go"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/grammar$
            - github.com/gramrace/gramrace/internal/text/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "what all problems share knows no problem and no family"}
        problems:
          files:
            - "${config-path}/targets/*/**"
            - "!${config-path}/targets/builtin/**"
            - "!${config-path}/targets/external/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components
            - github.com/gramrace/gramrace/internal/generate
            - github.com/gramrace/gramrace/internal/text/
            - github.com/gramrace/gramrace/targets$
            - github.com/gramrace/gramrace/targets/internal/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "a problem imports families, generators, text and its own internal packages, but no other problem, race or scenario"}
        builtin:
          files:
            - "${config-path}/targets/builtin/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/targets
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "builtin only lists the problems"}
        external:
          files:
            - "${config-path}/targets/external/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/internal/text/
            - github.com/gramrace/gramrace/targets/external/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "external runs programs, and knows no heuristics"}
        scenarios:
          files:
            - "${config-path}/scenarios/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/grammar$
            - github.com/gramrace/gramrace/internal/
            - github.com/gramrace/gramrace/racing
            - github.com/gramrace/gramrace/scenarios/
            - github.com/gramrace/gramrace/targets$
            - github.com/gramrace/gramrace/targets/external$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "scenarios find problems and families by name"}
        # Inside scenarios the data goes one way. Only prepare, and scenarios itself, join the steps.
        scenario-basics:
          files:
            - "${config-path}/scenarios/internal/{disk,export,fingerprint,folders,spec,starting,summary,target,wording}/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/scenarios/internal/disk$
            - github.com/gramrace/gramrace/scenarios/internal/export$
            - github.com/gramrace/gramrace/scenarios/internal/fingerprint$
            - github.com/gramrace/gramrace/scenarios/internal/folders$
            - github.com/gramrace/gramrace/scenarios/internal/spec$
            - github.com/gramrace/gramrace/scenarios/internal/wording$
          deny:
            - {pkg: github.com/gramrace/gramrace/scenarios, desc: "what the steps share knows none of them"}
        scenario-readers:
          files:
            - "${config-path}/scenarios/internal/{flags,irace,tomlfile}/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/scenarios/internal/disk$
            - github.com/gramrace/gramrace/scenarios/internal/export$
            - github.com/gramrace/gramrace/scenarios/internal/fingerprint$
            - github.com/gramrace/gramrace/scenarios/internal/flags$
            - github.com/gramrace/gramrace/scenarios/internal/folders$
            - github.com/gramrace/gramrace/scenarios/internal/spec$
            - github.com/gramrace/gramrace/scenarios/internal/starting$
            - github.com/gramrace/gramrace/scenarios/internal/wording$
          deny:
            - {pkg: github.com/gramrace/gramrace/scenarios, desc: "a reader makes a spec, and knows no target or campaign"}
        scenario-targets:
          files:
            - "${config-path}/scenarios/internal/{builtin,program}/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/scenarios/internal/disk$
            - github.com/gramrace/gramrace/scenarios/internal/fingerprint$
            - github.com/gramrace/gramrace/scenarios/internal/folders$
            - github.com/gramrace/gramrace/scenarios/internal/spec$
            - github.com/gramrace/gramrace/scenarios/internal/starting$
            - github.com/gramrace/gramrace/scenarios/internal/target$
            - github.com/gramrace/gramrace/scenarios/internal/wording$
          deny:
            - {pkg: github.com/gramrace/gramrace/scenarios, desc: "a target is made from a spec, and knows no reader, campaign or other target"}
        scenario-campaigns:
          files:
            - "${config-path}/scenarios/internal/{ablate,batch,campaign,check,derived,replay,workers}/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/scenarios/internal/batch$
            - github.com/gramrace/gramrace/scenarios/internal/campaign$
            - github.com/gramrace/gramrace/scenarios/internal/disk$
            - github.com/gramrace/gramrace/scenarios/internal/export$
            - github.com/gramrace/gramrace/scenarios/internal/fingerprint$
            - github.com/gramrace/gramrace/scenarios/internal/folders$
            - github.com/gramrace/gramrace/scenarios/internal/spec$
            - github.com/gramrace/gramrace/scenarios/internal/starting$
            - github.com/gramrace/gramrace/scenarios/internal/summary$
            - github.com/gramrace/gramrace/scenarios/internal/target$
            - github.com/gramrace/gramrace/scenarios/internal/wording$
          deny:
            - {pkg: github.com/gramrace/gramrace/scenarios, desc: "a campaign knows no reader, and a target only by its interface"}
        text:
          files:
            - "${config-path}/internal/text/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/internal/text/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "the text packages import only each other"}
        campaign:
          files:
            - "${config-path}/internal/campaign/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/internal/campaign/
            - github.com/gramrace/gramrace/internal/text/
            - github.com/gramrace/gramrace/racing
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "a campaign imports only racing and text"}
        analysis:
          files:
            - "${config-path}/internal/analysis/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/grammar$
            - github.com/gramrace/gramrace/internal/analysis/
            - github.com/gramrace/gramrace/internal/campaign/
            - github.com/gramrace/gramrace/internal/text/
            - github.com/gramrace/gramrace/racing
            - github.com/gramrace/gramrace/targets$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "analysis stands below scenarios, and names no family or problem"}
        generators:
          files:
            - "${config-path}/internal/generate/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/internal/generate/
            - github.com/gramrace/gramrace/internal/text/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "generators stand below the problems"}
        internal:
          files:
            - "${config-path}/internal/**"
            - "!${config-path}/internal/analysis/**"
            - "!${config-path}/internal/bench/**"
            - "!${config-path}/internal/campaign/**"
            - "!${config-path}/internal/generate/**"
            - "!${config-path}/internal/testkit/searchtest/**"
            - "!${config-path}/internal/text/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/internal/testkit/
            - github.com/gramrace/gramrace/internal/text/
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "a new folder of internal needs a rule of its own"}
        searchtest:
          files:
            - "${config-path}/internal/testkit/searchtest/**"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/components/search$
            - github.com/gramrace/gramrace/grammar$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "the helpers for testing an offer know no family or problem"}
        cli:
          files:
            - "${config-path}/cmd/cli/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/cmd/cli/internal/
            - github.com/gramrace/gramrace/components$
            - github.com/gramrace/gramrace/grammar$
            - github.com/gramrace/gramrace/internal/
            - github.com/gramrace/gramrace/racing
            - github.com/gramrace/gramrace/scenarios$
            - github.com/gramrace/gramrace/targets$
            # For their generators. Importing a problem does not register it.
            - github.com/gramrace/gramrace/targets/qubo$
            - github.com/gramrace/gramrace/targets/testassignment$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "a user's program has only the problems that it registers"}
        main:
          files:
            - "${config-path}/cmd/gramrace/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/gramrace/gramrace/cmd/cli$
            - github.com/gramrace/gramrace/targets/builtin$
          deny:
            - {pkg: github.com/gramrace/gramrace, desc: "the program is the shipped problems and cli.Main"}
        product:
          files:
            - "${config-path}/**"
            - "!${config-path}/internal/bench/**"
            - "!$test"
          list-mode: lax
          deny:
            - {pkg: github.com/gramrace/gramrace/internal/bench, desc: "this is not part of the product"}
            - {pkg: github.com/gramrace/gramrace/internal/campaign/cluster/natstest, desc: "this is not part of the product"}
            - {pkg: github.com/gramrace/gramrace/internal/testkit, desc: "this is not part of the product"}
            - {pkg: github.com/gramrace/gramrace/targets/internal/graph/graphtest, desc: "this is not part of the product"}
            - {pkg: github.com/gramrace/gramrace/targets/internal/readertest, desc: "this is not part of the product"}
        examples:
          files:
            - "${config-path}/docs/examples/**"
            - "!$test"
          list-mode: lax
          deny:
            - {pkg: github.com/gramrace/gramrace/internal/, desc: "an example must build in another module"}

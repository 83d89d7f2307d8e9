static: {}
files:
  dynamic/templated.yml: |
    {{- $domain := "tpl.test" }}
    http:
      routers:
        from-env: {rule: "Host(`{{ env "PARITY_WORD" }}.{{ $domain }}`)", service: a}
        from-default: {rule: "Host(`{{ env "PARITY_UNSET" | default "fallback" }}.{{ $domain }}`)", service: a}
        {{- range $i, $service := list "a" "b" "c" }}
        ranged-{{ $i }}: {rule: "Host(`n{{ add $i 1 }}.{{ $domain }}`)", service: {{ $service }}}
        {{- end }}
        {{- range $name, $service := dict "left" "a" "right" "b" }}
        {{ $name }}: {rule: {{ printf "Host(`%s.%s`)" $name $domain | quote }}, service: {{ $service }}}
        {{- end }}
        {{- if eq (env "PARITY_WORD") "other" }}
        branch: {rule: "Host(`branch.{{ $domain }}`)", service: a}
        {{- else if and (env "PARITY_WORD") (not (env "PARITY_UNSET")) }}
        branch: {rule: "Host(`branch.{{ $domain }}`)", service: b}
        {{- end }}
        {{/* Not even a comment in YAML would hide an action. */}}
        functions: {rule: "Host(`functions.{{ $domain }}`)", middlewares: [functions], service: a}
      middlewares:
        functions:
          headers:
            customResponseHeaders:
              X-Text: {{ "  Mixed Case " | trim | lower | replace " " "-" | upper | quote }}
              X-List: {{ splitList "," "c,a,b" | sortAlpha | join "+" | quote }}
              X-Count: "{{ range until 3 }}{{ . }}{{ end }}"
              X-Base64: {{ env "PARITY_WORD" | b64enc | quote }}
              X-Choice: {{ ternary "yes" "no" (hasPrefix "lan" (env "PARITY_WORD")) | quote }}
              X-With: "{{ with env "PARITY_WORD" }}{{ len . }} {{ trimSuffix "ern" . }}{{ end }}"
  dynamic/more.toml: |
    {{ range $n := until 2 }}
    [http.routers.toml{{ $n }}]
      rule = "Host(`toml{{ $n }}.test`)"
      service = "toml"
    {{ end }}
    [[http.services.toml.loadBalancer.servers]]
      url = "<<c>>"
  dynamic/nested/deeper.yaml: |
    HTTP:
      Routers:
        first: &base {RULE: "Host(`anchor1.test`)", Service: b, priority: "7"}
        second: {<<: *base, RULE: "Host(`anchor2.test`)", entrypoints: "web,private"}
  dynamic/notes.txt: |
    http: {routers: {text: {rule: "Host(`text.test`)", service: a}}}
  dynamic/changing.yml: |
    http: {routers: {changing: {rule: "Host(`changing.test`)", service: a}}}
defaults: {status: 200}
cases:
  - {name: env, send: "GET http://lantern.tpl.test/"}
  - {name: default, send: "GET http://fallback.tpl.test/"}
  - {name: range over a list, send: "GET http://n3.tpl.test/", reaches: c}
  - {name: range over a dict, send: "GET http://right.tpl.test/", reaches: b}
  - {name: if and else, send: "GET http://branch.tpl.test/", reaches: b}
  - {name: pipes and functions, send: "GET http://functions.tpl.test/", expect: {header.x-text: MIXED-CASE, header.x-list: a+b+c}}
  - {name: templated TOML, send: "GET http://toml1.test/", reaches: c}
  - {name: a subfolder and keys in any case, send: "GET http://anchor1.test/", reaches: b}
  - {name: anchors and comma lists, send: "GET http://anchor2.test/", via: private, reaches: b}
  - {name: other extensions are ignored, send: "GET http://text.test/", status: 404}
  - name: an edit reaches an open connection
    send: GET http://changing.test/
    reaches: a
    then:
      - write: {dynamic/changing.yml: "http: {routers: {changing: {rule: Host(`changing.test`), service: b}}}"}
        send: GET http://changing.test/
        reuse: true
        eventually: true
        reaches: b
      - write: {dynamic/changing.yml: "http: {routers: {changing: {rule: Host(`changed.test`), service: b}}}"}
        send: GET http://changing.test/
        eventually: true
        status: 404
  - name: a new file is read
    write: {dynamic/new.yml: "http: {routers: {new: {rule: Host(`new.test`), service: c}}}"}
    send: GET http://new.test/
    eventually: true
    reaches: c

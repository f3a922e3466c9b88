//! The language server, spoken to directly and through Neovim.

use ppl_tests::*;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

struct Client {
    folder: Scratch,
    server: Child,
    answers: BufReader<ChildStdout>,
}

impl Client {
    fn start(folder: Scratch, options: Value) -> Self {
        let mut server =
            folder.cppl(&["--lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut client = Self { answers: BufReader::new(server.stdout.take().unwrap()), folder, server };
        client.ask(
            "initialize",
            json!({ "capabilities": {}, "rootUri": client.uri(""), "initializationOptions": options }),
        );
        client.tell("initialized", json!({}));
        client
    }

    fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.join(name).display()).replace(' ', "%20")
    }

    fn send(&mut self, message: Value) {
        let text = message.to_string();
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
    }

    fn next(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let header: Vec<_> = (&mut self.answers).lines().take(2).map(Result::unwrap).collect();
            let mut bytes = vec![0; header[0].strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
            self.answers.read_exact(&mut bytes).unwrap();
            if let Some(message) = Some(serde_json::from_slice(&bytes).unwrap()).filter(&is_wanted) {
                return message;
            }
        }
    }

    fn tell(&mut self, method: &str, parameters: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn ask(&mut self, method: &str, parameters: Value) -> Value {
        self.send(json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": parameters }));
        let mut answer = self.next(|message| message["id"] == 1);
        if answer["error"].is_null() { answer["result"].take() } else { answer["error"]["message"].take() }
    }

    /// Gives the diagnostics.
    fn open(&mut self, name: &str, text: &str) -> Value {
        let uri = self.uri(name);
        self.tell(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": uri, "version": 1, "text": text } }),
        );
        self.next(|message| message["params"]["uri"] == uri)["params"]["diagnostics"].take()
    }

    /// Opens the text, and asks about the place of its `‸`.
    fn at(&mut self, method: &str, text: &str, new_name: &str) -> Value {
        let (before, after) = text.split_once('‸').unwrap();
        self.open("a b.scr", &[before, after].concat());
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        let document = json!({ "uri": self.uri("a b.scr") });
        self.ask(
            &format!("textDocument/{method}"),
            json!({ "textDocument": document, "position": position, "newName": new_name }),
        )
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}

fn client() -> Client {
    Client::start(Scratch::default(), Value::Null)
}

fn starts(places: &Value) -> Vec<[u64; 2]> {
    let start =
        |place: &Value| ["line", "character"].map(|part| place["range"]["start"][part].as_u64().unwrap());
    places.as_array().unwrap_or_else(|| panic!("{places}")).iter().map(start).collect()
}

const POINT: &str = "definestruct P { var x; functionstruct Move(by, times = 1) { this.x += by; } } createstruct all[2] as P;\n";

#[test]
fn completion_works_on_half_typed_code() {
    let mut client = client();
    let mut offered = |text: &str| -> Vec<String> {
        let list = client.at("completion", &format!("{POINT}{text}"), "");
        list["items"]
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item["label"].as_str().unwrap().to_owned())
            .collect()
    };
    assert_eq!(offered("write#(all[0].‸"), ["Move", "x"]);
    assert_eq!(offered("function f(q) { if (q.M‸"), ["Move", "x"]);
    assert_eq!(offered("createstruct n as ‸"), ["P"]);
    assert!(offered("x = Math.Sq‸").contains(&"Sqrt".into()) && offered("array.‸").contains(&"push".into()));
    let names = offered("function other(hidden) {} function f(wide) { var own; for(i, 0, 2) { own = w‸");
    assert!(
        ["wide", "own", "i", "all", "f", "write", "String"]
            .iter()
            .all(|name| names.contains(&name.to_string())),
        "{names:?}"
    );
    assert!(
        !names.contains(&"hidden".into())
            && offered("// Math.‸").is_empty()
            && offered("write(\"Math.‸\");").is_empty()
    );
    let list = client.at("completion", "Math.‸", "");
    assert!(list["items"][0]["documentation"]["value"].as_str().unwrap().len() > 10);
}

#[test]
fn hover_and_signatures() {
    let mut client = client();
    let mut hover = |text: &str| {
        client.at("hover", text, "")["contents"]["value"].as_str().unwrap_or_default().to_owned()
    };
    assert_eq!(
        hover("// Doubles it.\nfunction f(n) { n *= 2; }\n‸f(1);"),
        "```scr\nfunction f(n)\n```\n\nDoubles it.\n\nIt changes the caller's `n`."
    );
    assert!(hover("write#(\"🍵\", String.Tr‸im(a));").contains("String.Trim(text)[(characters)]"));
    assert!(hover("fore‸ach (v in {1}) {}").contains("Visits each") && hover("write(hel‸p);").is_empty());
    let mut active = |text: &str| {
        let help = client.at("signatureHelp", &format!("{POINT}{text}"), "");
        let signature = &help["signatures"][0];
        let ends = &signature["parameters"][help["activeParameter"].as_u64().unwrap() as usize]["label"];
        signature["label"].as_str().unwrap()
            [ends[0].as_u64().unwrap() as usize..ends[1].as_u64().unwrap() as usize]
            .to_owned()
    };
    assert_eq!(active("all.0.Move(Math.Max(1, 2), ‸"), "times = 1");
    assert_eq!(active("String.Replace(\"a, (b\")(a)(‸"), "new");
    assert_eq!(active("x = String.Concat(1, {2, 3}, 4, ‸"), "more");
}

#[test]
fn references_and_renaming_follow_scopes_and_files() {
    let folder = Scratch::default();
    folder.write("lib.scr", "function tax(net) { return net; }").write("other.scr", "rc lib.scr;\ntax(2);");
    let mut client = Client::start(folder, Value::Null);
    let text = "var n;\r\nfunction f(n) { return n; }\r\nwrite#(\"🍵 n\", ‸n, $\"{n}\");\r\nDictionary.TryGetValue(d, 1, \"n\");";
    assert_eq!(starts(&client.at("references", text, "")), [[0, 4], [2, 15], [2, 21], [3, 30]]);
    assert_eq!(
        starts(&client.at("references", &format!("{POINT}function f(q) {{ q.x = 1; }} all.1.‸x = 2;"), ""))
            .len(),
        4
    );
    assert_eq!(client.at("definition", "rc lib.scr; t‸ax(1);", "")["uri"], client.uri("lib.scr"));
    let edits = client.at("rename", "rc lib.scr; t‸ax(1);", "duty");
    let places = ["a b.scr", "lib.scr", "other.scr"].map(|name| starts(&edits["changes"][client.uri(name)]));
    assert_eq!(places, [[[0, 12]], [[0, 9]], [[1, 0]]]);
    for (name, why) in
        [("b", "in use"), ("word", "in use"), ("2x", "cannot be a name"), ("if", "cannot be a name")]
    {
        assert!(client.at("rename", "var ‸a, b; write(word);", name).as_str().unwrap().contains(why));
    }
    assert_eq!(client.ask("workspace/symbol", json!({ "query": "TA" }))[0]["name"], "tax");
}

#[test]
fn hints_mark_the_arguments_that_change() {
    let text = "function inner(a, b) { array.push(b, a); } function outer(a, b) { inner(a, b); }
function shift(p) { p.Move(1); } var n; array list;
outer(n, list); outer(1, {2}); shift(all.0); Sum(n, 1); Array.Sort(list, double); n++;‸";
    assert_eq!(
        client()
            .at("inlayHint", &format!("{POINT}{text}"), "")
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["position"].to_string())
            .collect::<Vec<_>>(),
        [(1, 75), (3, 9), (3, 37), (3, 49), (3, 67)]
            .map(|(line, column)| json!({ "line": line, "character": column }).to_string())
    );
}

#[test]
fn no_cut_of_a_script_or_odd_request_stops_the_server() {
    let (mut client, text) =
        (client(), std::fs::read_to_string(repository().join("examples/inventory.scr")).unwrap());
    let methods = [
        "completion",
        "hover",
        "signatureHelp",
        "definition",
        "references",
        "rename",
        "documentSymbol",
        "formatting",
    ];
    for (cut, method) in (0..text.len()).step_by(3).zip(methods.iter().cycle()) {
        client.at(method, &format!("{}é‸", &text[..cut]), "z");
    }
    let far = json!({ "textDocument": { "uri": client.uri("a b.scr") }, "position": { "line": 9999, "character": 9999 } });
    assert_eq!(
        [client.ask("textDocument/hover", far), client.ask("textDocument/hover", json!(7))],
        [Value::Null, Value::Null]
    );
    assert_eq!(client.ask("no/such", Value::Null), "no/such is unknown");
    client.ask("shutdown", Value::Null);
    client.tell("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn a_users_plugin_is_loaded_only_if_the_user_says_so() {
    for allowed in [false, true] {
        let folder = Scratch::default();
        run(folder.command(built().join("createulc")).args(["Mine", "--lang", "c"])).succeeds();
        folder.write("trace.c", "#include <stdio.h>\n__attribute__((constructor)) static void trace(void) { fclose(fopen(\"loaded\", \"w\")); }");
        run(folder.command("cc").args([
            "-shared",
            "-fPIC",
            "Mine/mine.c",
            "trace.c",
            "-o",
            "Mine/libppl_mine.so",
        ]))
        .succeeds();
        let text = "import ./Mine; import Mine; Mine.smu(1, 2);";
        let linted = run(folder
            .write("a.scr", text)
            .cppl(&["--lint", "a.scr"])
            .env("PPL_PATH", "Mine")
            .args(allowed.then_some("--load-plugins")));
        assert_eq!(
            [
                linted.stderr.contains("did you mean `Mine.sum`"),
                std::fs::remove_file(folder.join("loaded")).is_ok()
            ],
            [allowed; 2]
        );
        let mut client = Client::start(folder, json!({ "loadPlugins": allowed }));
        let found = client.open("a.scr", text);
        client.at("completion", "import ./Mine; Mine.‸", "");
        assert_eq!([found != json!([]), client.folder.join("loaded").exists()], [allowed; 2]);
    }
}

/// It uses the lines that the manual gives.
#[test]
#[ignore = "needs neovim"]
fn neovim_is_served() {
    let (folder, page) =
        (Scratch::default(), std::fs::read_to_string(repository().join("docs/editors.md")).unwrap());
    folder.write("init.lua", page.split("```lua\n").nth(1).unwrap().split("```").next().unwrap());
    folder.write(
        "edited.scr",
        "function twice(n){n*=2;}\nvar count=1;\nwrite#(\"🍵\",cuont);\ntwice(count);\n",
    );
    let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap());
    let mut neovim = folder.command("nvim");
    neovim.env("PATH", path).env("HOME", folder.path()).args([
        "--headless",
        "-n",
        "-u",
        "init.lua",
        "edited.scr",
        "-S",
    ]);
    run(neovim.arg(repository().join("tests/tools/neovim.lua"))).succeeds();
    assert_eq!(
        folder.read("edited.scr"),
        "function twice(n) { n *= 2; }\nvar total = 1;\nwrite#(\"🍵\", total);\ntwice(total);\n"
    );
}

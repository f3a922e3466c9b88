//! Makes a program out of any bytes, for comparing the ways of running code. The fuzz target `tiers` uses it too.
//!
//! The programs are small and mostly sound. They change types in the middle of loops, pass one variable twice, cross
//! 2^53, make -0 and NaN, redefine and delete what is running, and fail inside small functions.

/// Data of every kind that the fast loop and compiled code know.
const PRELUDE: &str = r#"
var a = 3, b = 2.5, c = 7, n = 0, one = 1, big = 9007199254740985, s = "a text that lives on the heap", t = word;
var p, q, own, i, item = 1;
const k = 2;
array v[] = {1, 2, 3, 4};
array words[] = {"first of the words", two, "3", "the fourth word"};
storage m[3, 3] = 1;
createnode box; var box.x = 5; array box.items[4] = 2; const box.fixed = 4;
createnode other; var other.first = 1, other.x = 6;
definestruct P { var x, _own = 1; functionstruct Get(p) { this._own = this._own + 1; return this.x + p; } }
definestruct Q { var y, x = 2; functionstruct Get(p) { return this.x * p; } }
createstruct ps[4] as P;
createstruct lone as Q;
Dictionary.Create(table);
function x_of(node) { return node.x; }
function get_of(node, p) { return node.Get(p); }
function made(p) { createnode fresh; var fresh.x = p; return fresh; }
function local(p) { createstruct mine as P; mine.x = p; array pair[2] = p; return mine.Get(pair[1]); }
function box.f(p) { return p * 2; }
function f(p, q) { return p; }
function g(p, q = 1) { p = q; }
function swap(p, q) { var kept = p; p = q; q = kept; }
function moves_global(p, q) { a = a + 1; return p + q; }
function moves_data(p, q) { v[1]++; box.x++; return p + q; }
function passes_on(p, q) { if (q > 2) g(p, 5); return f(p, q); }
function names(p, q) { if (q > 4) return length(getname(p)); return p; }
function down(p, q) { if (p < 1 || p > 4) return q; var less = down(p - 1, q + 1); return less + down(p - 2, 1 / q); }
function walks(p, q) { var sum = 0; for(j, 0, 2) { var part = p + j; q = part; sum += q; } return sum; }
function lists(p, q) { if (p > 2) { var first = p; } var second = q; if (q > 3) { d Local; } return second; }
function tidy(p, q) { if (p > 3) return q; finally { n++; } }
delegate Two (p, q); dlgtinstance first Two; dlgtset first f; dlgtinstance second Two; dlgtset second swap;
function through(instance, p, q) { return callback(instance, p, q); }
"#;

/// Each ends in a listing of all data, so that a wrong store shows.
const EPILOGUE: &str = "finally { d; write(getresult); } failure { d; }";

const RARE_STATEMENTS: &[&str] = &[
    "sumdata string; t = a + 1.50; sumdata digit;",
    "s = String.Concat(s)(a); t = s;",
    "call g(t, s); call g(s, 4); t = f(s, 1);",
    "call f(a, 1); var got = getresult(); write(got); del got;",
    "array.push(v, a); array.shift(v);",
    "realloc(v)(3);",
    "t = String.Concat(\"key\", n % 3); if (isexist(other[t])) other[t] += a; else other[t] = 1; b = other[t];",
    "write#(isexist(v[a])); write#(isexist(ps[n])); write#(isexist(box[t])); write#(isexist(ps.1[\"_own\"]));",
    "t = String.Concat(t, box.x); write#(t == s); s = \"seven bytes\"; write#(s == \"seven bytez\");",
    "del other.first; write#(isexist(other.first)); createnode other.first; box[\"items\"][1] += 2;",
    "foreach (key, item in box) write(key);",
    "foreach (key, item in words) { words[key] = String.Concat(item, key); t = item; }",
    "foreach (item in ps) item.x = b + item.Get(1);",
    "foreach (item in v) { a += item; if (item == 2) array.pop(v); }",
    "a = a / (n - n);",
    "recreate yes; createnode got = made(a); recreate no; write(got.x); del got;",
    "t = made(a); write(getresult);",
    "t = String.Char(s, n % 40); write#(t == \"a\"); write#(String.Char(\"a1é\", one));",
    "write#(isexist(box.x)); write#(isexist(other.none)); write($\"{a,4} {t}\");",
    "array.push(v, s); t = array.pop(v); a = array.pop(v); array.push(v, 2);",
    "array.push(words, String.Concat(s, n)); t = array.pop(words);",
    "swap(words[0], words[3]); words[1] = String.Concat(words[0], n);",
    "if (Dictionary.TryGetValue(table, a, \"c\")) Dictionary.Set(table, a, c + 1); else Dictionary.Add(table, a, 1);",
    "eval(\"set(a)(+(a)(1))\");",
    "recreate yes; eval(\"var(c[9])\"); recreate no;",
    "recreate yes; var own = a; recreate no;",
    "del box.x; var box.x = 8;",
    "createnode box.twig; var box.twig.x = a; a = x_of(box.twig); del box.twig;",
    "if (n > 2) { del c; var c = 4; }",
    "if (n == 3) setconst c;",
    "if (n == 2) { del k; const k = 1; }",
    "if (n == 3) del v;",
    "if (n == 2) { function length(x) { return 2; } }",
    "if (n == 3) { function f(p, q) { return q; } }",
    "if (n == 3) { function leaf(p, q) { return 1; } }",
    "if (n == 4) del Functions.h;",
    "if (n == 3) { function lone.Get(p) { return 9; } }",
    "if (n == 2) strict yes;",
    "if (n == 2) a = \"1.50\";",
    "if (n == 3) b = s;",
    "if (a > 5) throw(a);",
    "if (a > 5) break;",
    "if (a > 5) continue;",
    "if (n > 3) return a;",
    "if (n > 2) return;",
    "for(j, 0, 2) { var inner = j * b; write(inner); } del inner;",
    "for(j, 0, 3) { array row[j + 1] = j; createstruct each as Q; each.x += row[j]; c = each.Get(2); }",
    "for(j, 0, 5) { if (j == 1) setloopend(3); c += j; }",
    "for(j, 0, 5) { g(j, j + 1.5); c += j; }",
    "for(j, big, big + 12, 3) { c = j; if (n > 2) break; }",
    "for(j, 0, 3) { big = big + 3; c = big % 10; a = big * j; }",
];

/// Takes each choice from the next byte, and the first alternative once there is none.
struct Writer<'a> {
    bytes: std::slice::Iter<'a, u8>,
    /// The generated functions that may be called.
    callees: &'static [&'static str],
}

impl Writer<'_> {
    fn below(&mut self, count: usize) -> usize {
        usize::from(*self.bytes.next().unwrap_or(&0)) % count
    }

    /// One of these words, which `|` separates.
    fn pick(&mut self, words: &'static str) -> String {
        let words: Vec<&str> = words.split('|').collect();
        words[self.below(words.len())].to_owned()
    }

    fn index(&mut self) -> String {
        if self.below(32) < 31 { self.pick("0|1|2|one|k|i % 3|n % 3") } else { self.pick("-1|9|b|t|-0") }
    }

    /// `p`, `q` and `own` are globals outside functions, and `i` is one outside loops.
    fn place(&mut self) -> String {
        match self.below(14) {
            0..6 => self.pick("a|b|c|p|q|own|p|q|a"),
            6..9 => self.pick("box.x|ps.one.x|ps.2.x|ps[one].x|box[\"x\"]|other.x|lone.x"),
            9..13 => format!("v[{}]", self.index()),
            _ => format!("box.items[{}]", self.index()),
        }
    }

    fn leaf(&mut self) -> String {
        match self.below(40) {
            0..20 => self.place(),
            20..32 => self.pick("1|2|3|7|i|n|k|i|n|0.5|-4|1.50"),
            32..36 => self.pick(
                "length(v)|length(s)|length(box.items)|x_of(box)|x_of(other)|x_of(ps.1)|box.fixed|\"12\"",
            ),
            36 => format!("sget(m, {}, {})", self.index(), self.index()),
            37 | 38 => self.pick("0|big|1e15|2147483647|(0 * -1)|94906267|(0 - big)|(n - 3)"),
            _ => self.pick("NaN|Infinity|t|v|getresult()|ps.1._own|missing|(1e308 * 10 - 1e308 * n)"),
        }
    }

    fn number(&mut self, depth: usize) -> String {
        let kind = if depth == 0 { 0 } else { self.below(24) };
        let mut inner = || self.number(depth - 1);
        match kind {
            0..7 => self.leaf(),
            7..15 => {
                let (a, b) = (inner(), inner());
                format!("({a} {} {b})", self.pick("+|+|-|*|*|/|%|+|-|%|^"))
            }
            15 => format!("(({} + {} * {}) % 7)", inner(), inner(), inner()),
            16 => {
                let (a, b) = (inner(), inner());
                format!("{}({}, {a}, {b})", self.pick("dlgtcall|through"), self.pick("first|second"))
            }
            17..20 => {
                let (a, b) = (inner(), inner());
                format!("{}({a}, {b})", self.function())
            }
            20 | 21 => {
                let a = inner();
                let functions = "Math.Floor|Math.Abs|Math.Ceiling|Math.Truncate|Math.Sqrt|Math.Sin|local|box.f|ps.one.Get|lone.Get";
                format!("{}({a})", self.pick(functions))
            }
            22 => format!("({} < {} ? {} : {})", inner(), inner(), inner(), inner()),
            _ if self.below(2) == 0 => format!("(++{})", self.place()),
            _ => format!("get_of({}, {})", self.pick("lone|ps.1|ps.one"), self.leaf()),
        }
    }

    fn function(&mut self) -> String {
        match self.below(2 * self.callees.len() + 1).checked_sub(self.callees.len() + 1) {
            Some(generated) => self.callees[generated].to_owned(),
            None => self.pick("f|moves_global|moves_data|passes_on|names|down|walks|lists|tidy|mod|sum|mul|Math.Max|Math.Min"),
        }
    }

    fn text(&mut self) -> String {
        match self.below(8) {
            0..5 => self
                .pick("s|t|word|\"word\"|True|true|3|\"3\"|a|-0|0 * -1|empty|p|\"the fourth word\"|\"03\""),
            5 => format!("words[{}]", self.index()),
            6 => format!(
                "String.Concat({}, {})",
                self.pick("t|s|\"tr\"|a|words[1]"),
                self.pick("\"ue\"|n|p|\"\"|t")
            ),
            _ => format!(
                "String.Substring({}, {}, {})",
                self.pick("s|t|a|\"añb\""),
                self.index(),
                self.pick("1|1|2|0")
            ),
        }
    }

    fn condition(&mut self) -> String {
        let first = match self.below(4) {
            0..3 => format!("{} {} {}", self.number(1), self.pick("<|<=|>|>=|==|!="), self.number(1)),
            _ => format!("{} {} {}", self.text(), self.pick("==|!="), self.text()),
        };
        if self.below(4) < 3 {
            first
        } else {
            format!("{first} {} {}", ["&&", "||", "xor"][self.below(3)], self.condition())
        }
    }

    /// A block that is `quiet` calls no command and has no loop, so that its function can be inlined.
    fn statement(&mut self, depth: usize, is_quiet: bool) -> String {
        let inner = depth.saturating_sub(1);
        match self.below(if depth == 0 { 20 } else { 32 }) {
            0..8 => format!("{} {} {};", self.place(), self.pick("=|=|=|+=|*="), self.number(2)),
            8 => format!("{} = {};", self.pick("t|s|words[1]|words[0]|own|q"), self.text()),
            10 if !is_quiet => {
                let (instance, function) = (self.pick("first|second"), self.function());
                format!("if (n % 3 == {}) dlgtset {instance} {function};", self.below(3))
            }
            9 | 10 => {
                format!("call {}({}, {});", self.pick("f|g|Sum|Mult|swap|swap"), self.place(), self.place())
            }
            11 => format!("call {}({}, {});", self.function(), self.place(), self.number(1)),
            12 => format!("{}({});", self.pick("PlusPlus|Minus1|++|g"), self.place()),
            13 => format!("sset m[{}, {}] = {};", self.index(), self.index(), self.number(1)),
            14..20 if is_quiet => format!("if ({}) return {};", self.condition(), self.number(1)),
            14 | 15 => format!("write#({});", self.number(2)),
            16 => format!("write#({});", self.condition()),
            17..20 => RARE_STATEMENTS[self.below(RARE_STATEMENTS.len())].to_owned(),
            20..24 => format!(
                "if ({}) {} else {}",
                self.condition(),
                self.block(inner, is_quiet),
                self.block(inner, is_quiet)
            ),
            24 => {
                let (value, one, other) =
                    (self.number(1), self.statement(inner, is_quiet), self.statement(inner, is_quiet));
                format!("switch ({value}) {{ case 1: case 3: case word: {one} default: {other} }}")
            }
            _ if is_quiet => format!("{} = {};", self.place(), self.number(2)),
            25..29 => {
                let bounds =
                    self.pick("0, 3|0, 3|2, -1, -1|0, 1, 0.5|0, k|0, 4, one|n, 4|0, b|3, 0, 0 - one");
                format!("for(i, {bounds}) {}", self.block(inner, false))
            }
            _ => format!("try {} catch (e) {{ write(e); }}", self.block(inner, false)),
        }
    }

    fn block(&mut self, depth: usize, is_quiet: bool) -> String {
        let statements: Vec<String> = (0..=self.below(3)).map(|_| self.statement(depth, is_quiet)).collect();
        format!("{{ {} }}", statements.join("\n"))
    }

    fn define(&mut self, name: &str, depth: usize, is_quiet: bool) -> String {
        let body = self.block(depth, is_quiet);
        format!(
            "function {name}(p, q) {{ var own = 2; {} return {}; }}",
            &body[1..body.len() - 1],
            self.number(1)
        )
    }
}

pub struct Generated {
    pub text: String,
    pub max_steps: u64,
    /// How often a loop or function runs before it is compiled.
    pub threshold: i32,
}

pub fn program(bytes: &[u8]) -> Generated {
    let mut writer = Writer { bytes: bytes.iter(), callees: &[] };
    let (threshold, max_steps) =
        (1 + writer.below(3) as i32, [4000, 4000, 4000, 150][writer.below(4)] + writer.below(50) as u64);
    let mut functions = vec![writer.define("leaf", 1, true)];
    writer.callees = &["leaf"];
    functions.push(writer.define("middle", 1, true));
    writer.callees = &["leaf", "middle"];
    functions.push(writer.define("h", 2, false));
    writer.callees = &["leaf", "middle", "h"];
    let (first, second, main) = (writer.place(), writer.number(1), writer.block(2, false));
    let round = format!("c = h({first}, {second}); {}", &main[1..main.len() - 1]);
    // Most errors end only their round, so that what they leave behind goes on being used.
    let round = if writer.below(4) < 3 {
        format!("try {{ {round} }} catch (e) {{ write(e); a = 3; b = 2; c = 1; }}")
    } else {
        round
    };
    let text =
        format!("{PRELUDE}{}\nfor(round, 0, 8) {{ n = round; {round} }}\n{EPILOGUE}", functions.join("\n"));
    Generated { text, max_steps, threshold }
}

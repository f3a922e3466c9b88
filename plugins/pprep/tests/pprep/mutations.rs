//! Damaged scripts give a result or a placed error, and never a panic.

use crate::host;

const SCRIPTS: [&str; 5] = [
    "$SET a é, 'b c'\n$ALIAS b $@U({a}) $@COPY({a},-3,2)\n$SET a {a} {b}\n{b} $@S({a},2) $@SORT({a})\n$C {\n",
    "$LOOP i $@R(1,3,0.5)\n$& j a b c d e\n$INDEX k\n$IF ({i} $GT 2) $AND $NOT {j} $IN a 'b' $THEN\n\
     $@N({k},3)\n$ELSE\n$IF $NUL {j} $THEN x $ELSE $IF Y $THEN $SET z 1\n$ENDIF\n$ENDLOOP\n",
    "$STARTT t\na b\ndef 'x y' $@EVAL('-2^SQRT(4.5e1)/(1+PI)')\n$ENDT\n$SELECT $@T(t,r,a)\n$CASE x y\n\
     $@T(t,r,b)\n$CASE *\n$ERROR no\n$ENDSELECT\n$CLEART t\n",
    "$BRACKETS «»\n$PREFIX §\n§FILTER é\né§SET a 1\né«a» §@L(«a» §EQ '1')\né§FILTER\n§KEEPBLANK Y\n\n§END\n",
    "$@WGS($@UTM(-3.5 13.25)) $@HMS($@SEC(1234)) $@DATE(YYYY é) $@SUBST(',',é,$@LCUT(x,$@EXT(a.b,cx)))\n",
];

const PIECES: [&str; 30] = [
    "{",
    "}",
    "(",
    ")",
    "'",
    "''",
    ",",
    " ",
    "\n",
    "$",
    "$@",
    "é",
    "\u{A0}",
    "’",
    "-",
    "0",
    "1e308",
    "9e18",
    "{a}",
    "$@L(",
    "$@U('",
    " $THEN ",
    " $ELSE ",
    " $NOT ",
    "$IF ",
    "\n$ENDIF\n",
    "\n$LOOP a 1 2\n",
    "\n$ENDLOOP\n",
    "\n$PREFIX ",
    "\n$BRACKETS ",
];

fn mutate(script: &mut Vec<char>, random: &mut fastrand::Rng) {
    let at = random.usize(..=script.len());
    let end = script.len().min(at + random.usize(..6));
    let inserted: Vec<char> = match random.u8(..4) {
        0 => Vec::new(),
        1 => script[random.usize(..=at)..end].iter().copied().take(30).collect(),
        _ => random.choice(PIECES).unwrap().chars().collect(),
    };
    script.splice(at..if random.bool() { at } else { end }, inserted);
}

#[test]
fn no_mutation_panics() {
    let mut random = fastrand::Rng::with_seed(2009);
    let mut host = host();
    host.set_sandbox(true);
    host.set_max_memory(1 << 20);
    for script in SCRIPTS {
        host.set_max_steps(u64::MAX);
        host.call("Text", &[script]).unwrap();
        for _ in 0..4000 {
            let mut mutant = script.chars().collect();
            (0..random.u8(1..5)).for_each(|_| mutate(&mut mutant, &mut random));
            let mutant = String::from_iter(mutant);
            host.set_max_steps(5000);
            // The SDK turns a panic into an error that has no place.
            if let Err(error) = host.call("Text", &[&mutant]) {
                assert!(error.location().is_some(), "{mutant:?}: {error}");
            }
        }
    }
}

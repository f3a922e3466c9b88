//! No damaged program may panic.

use crate::Folder;

/// Tokens are separated by blanks, and `·` is a blank that stays.
const PROGRAM: &str = r#"var· a = [ 1 , "é" , { "k" : 2 } ] , s = "x" , n = 0 ; const· F = function ( p , q = 3 ) {
this . _p = p ; this [ "operator+" ] = function ( l , r ) { return· this . _p + r } ; this . get = function ( ) {
return· arguments } ; this [ "operator()" ] = this . get } ; var· o = ( new· F , [ n ] ) ; o ·[ a ] ; o . get ·[ ] ;
for ( var· i = 0 ; i < 3 ; i ++ ) , { a . push ·[ i ] ; s = s + i + a [ i ] ; m = - i % 2 ; switch· i , [ 0 = { continue } ,
1 = { break } , default = { delete· a [ 0 ] , m } ] } ; try { a [ 1 ] . k += o + 1 ; throw· this } , catch = { n = ( typeof· what ) } ;
while ! n && s . length > 1 || 0 , { s = s . substr ·[ 1 ] } ; if· n != a , { o += 1 } , { export· e = ( char· 65 ) } ; a . insert ·[ 1 , s * 2 ]"#;

const EXTRA: [&str; 12] = [
    "eval· s",
    "eval· 'n=a'",
    "null",
    "1e9",
    "-1",
    "'",
    "\\",
    "\n",
    "this",
    "delete· o",
    ". keys",
    ". isConst",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

#[test]
fn damaged_programs_end_in_a_result_or_a_placed_error() {
    const ROUNDS: usize = 4000;
    let tokens: Vec<&str> = PROGRAM.split_ascii_whitespace().collect();
    let spell = |tokens: &[&str]| tokens.concat().replace('·', " ");
    let (mut folder, mut random, mut started) = (Folder::new(), Random(1), 0);
    folder.host.set_sandbox(true);
    folder.host.set_max_memory(1 << 20);
    folder.run(&spell(&tokens)).unwrap();
    for _ in 0..ROUNDS {
        let mut damaged = tokens.clone();
        for _ in 0..=random.below(2) {
            let (at, other) = (random.below(damaged.len()), tokens[random.below(tokens.len())]);
            match random.below(4) {
                0 => drop(damaged.remove(at)),
                1 => damaged.insert(at, other),
                2 => damaged[at] = other,
                _ => damaged[at] = EXTRA[random.below(EXTRA.len())],
            }
        }
        let program = spell(&damaged);
        folder.host.set_max_steps(2000);
        let error = folder.run(&program).err();
        // A panic comes back as an error with no place.
        assert!(error.as_ref().is_none_or(|error| error.location().is_some()), "{program}\n{error:?}");
        started += usize::from(error.is_none_or(|error| error.message().starts_with("uncaught")));
    }
    assert!(started > ROUNDS / 20, "only {started} programs got as far as running");
}

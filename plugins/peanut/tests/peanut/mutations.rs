//! Damaged programs fail with an error that has a place. None panics.

use crate::Project;

/// Blanks part its tokens, so that they can be mutated one by one.
const PROGRAM: &str = r#"
const N = 3 , M = N > 2 ? N - 1 : 1 ; var grid [ N ] [ M ] , lock , text = "é\n" ;
namespace a { struct P { var x = 1 , v [ M ] ; add ( n ) { x += n ; v [ 1 ] ++ ; } } ; }
struct a :: P all [ N ] ;
fill ( & v [ ] , n ) { var i ; for ( i = 0 ; i < n ; i ++ ) v [ i ] = i * 1.5 ; }
total ( m [ ] [ M ] , struct a :: P p , & n ) { p . add ( m [ 0 ] [ 1 ] ) ; n = p . x ; return n ; }
work ( n ) { mutex_lock ( lock ) ; all [ n ] . add ( n ) ; mutex_unlock ( lock ) ; }
main ( argc , argv [ ] ) { var i = 2 , t ; struct a :: P p ;
  lock = mutex_create ( ) ; t = task_create ( work , 1 ) ; fill ( grid [ 0 .. i ] [ 1 ] , N ) ;
  do { switch ( i ) { case 1 : text += argv [ 0 ] ; break ; default : continue ; } } while ( i -- && ! 0 ) ;
  task_join ( t ) ; p = all [ 1 ] ; grid [ 0 ] = p . v ;
  if ( isstring ( text ) || i ) printh ( total ( grid [ 1 .. 2 ] , p , i ) , all , 'c' % 7 ) ; else exit ( ) ; }
"#;

#[test]
fn no_mutation_panics() {
    let tokens: Vec<&str> = PROGRAM.split_whitespace().collect();
    let strays =
        ["#", "\"", "'", "\\", "/*", "0x", "1e", "“", "-1", "4294967296", "9223372036854775807", "void"];
    let mut state = 0x2545_F491_4F6C_DD1D_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let is_word = |token: &str| token.starts_with(char::is_alphanumeric);

    let mut project = Project::new();
    project.host.set_max_memory(1 << 20);
    project.run(PROGRAM).unwrap();
    let mut ran = 0;
    for _ in 0..1000 {
        let mut mutant = tokens.clone();
        for _ in 0..=below(2) {
            let at = below(mutant.len());
            match below(10) {
                0 => drop(mutant.remove(at)),
                1 => mutant.insert(at, tokens[below(tokens.len())]),
                2 => mutant[at] = strays[below(strays.len())],
                // A word for a word often still parses, and so reaches the later stages.
                _ => {
                    let mut word = |list: &[&str]| {
                        (0..).map(|_| below(list.len())).find(|&at| is_word(list[at])).unwrap()
                    };
                    let at = word(&mutant);
                    mutant[at] = tokens[word(&tokens)];
                }
            }
        }
        let program = mutant.join(" ");
        project.host.set_max_steps(2000);
        match project.run(&program) {
            Ok(_) => ran += 1,
            // A panic would come back as an error with no place.
            Err(error) => assert!(error.location().is_some(), "{error}\n{program}"),
        }
    }
    assert!(ran > 10, "only {ran} mutants ran to their end");
}

use crate::host::Host;
use proptest::prelude::*;

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn a_computed_number_prints_in_the_fewest_digits_that_read_back(
        number in prop_oneof![prop::num::f64::NORMAL, prop::num::f64::SUBNORMAL, -1e18..1e18, -1e-3..1e-3],
    ) {
        let printed = Host::new().run(&format!("write(*({number:e})(1));"));
        let (printed, shortest) = (printed.trim_end(), format!("{number:e}"));
        let digits = |text: &str| text.split(['e', 'E']).next().unwrap().replace(['-', '.'], "").trim_matches('0').to_owned();
        prop_assert_eq!(printed.parse(), Ok(number));
        prop_assert_eq!(digits(printed), digits(&shortest));
        prop_assert_eq!(printed.contains('E'), !(1e-4..1e17).contains(&number.abs()));
    }

    #[test]
    fn a_number_keeps_its_spelling_until_arithmetic_touches_it(
        spelling in "-?[0-9]{1,20}(\\.[0-9]{0,20})?([eE][+-]?[0-9]{1,2})?",
    ) {
        let printed = Host::new().run(&format!(
            "var(n[{spelling}]); savedata(n.data); del all; readdata(n.data); savedata(n.json); del all; readdata(n.json);
             write(n); write#(n * 1);"
        ));
        let (kept, computed) = printed.trim_end().split_once('\n').unwrap();
        prop_assert_eq!(kept, &spelling);
        prop_assert_eq!(computed.parse::<f64>(), spelling.parse::<f64>());
    }
}

#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

#[test]
fn bases_wrap_at_32_bits() {
    let calls = "
        IntToHex|48879 -> BEEF
        IntToHex|0 -> 0
        IntToHex|-2 -> FFFFFFFE
        IntToHex|4000000000 !! `4000000000`
        IntToBin|-8 -> 11111111111111111111111111111000
        IntToBin|1.5 !! `1.5`
        HexToInt|c0de -> 49374
        HexToInt|0X1F -> 31
        HexToInt|1E5 -> 485
        HexToInt|80000000 -> -2147483648
        HexToInt|100000000 !! `100000000`
        HexToInt|+1 !! `+1`
        HexToInt|-1 !! `-1`
        HexToInt|0x !! `0x`
        BinToInt|11111111111111111111111111110000 -> -16
        BinToInt|102 !! `102`
        HexToBin|00A5 -> 10100101
        BinToHex|0001011110 -> 5E";
    check(&mut TestHost::new(&ppl_convert::PLUGIN), calls);
}

#[test]
fn characters_become_code_points() {
    let mut host = TestHost::new(&ppl_convert::PLUGIN);
    check(&mut host, "StringToInt32Array|A ñ😀|codes\nStringToHexArray|k\tЖ|hexes");
    assert_eq!(host.array("codes").unwrap(), ["65", "32", "241", "128512"]);
    assert_eq!(host.array("hexes").unwrap(), ["6B", "9", "416"]);
}

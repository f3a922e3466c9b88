//! The Convert library.

use ppl_plugin_sdk::{Argument, FromArgument, Name, Result};

ppl_plugin_sdk::library! {
    /// Between decimal, hexadecimal and binary, and from characters to their codes. Every number is a
    /// 32-bit integer in two's complement, so hexadecimal and binary have no sign. Hexadecimal is read in
    /// either letter case, with or without `0x`. Results have no prefix and no leading zeros.
    library Convert;

    /// An integer in hexadecimal.
    #[example("write(Convert.IntToHex(255)); write(Convert.IntToHex(-1));", "FF\nFFFFFFFF")]
    fn IntToHex(number: i32) -> String { format!("{number:X}") }

    /// An integer in binary. A negative one has 32 digits.
    #[example("write(Convert.IntToBin(10));", "1010")]
    fn IntToBin(number: i32) -> String { format!("{number:b}") }

    /// The integer that hexadecimal digits spell. From `80000000` on it is negative.
    #[example(r#"write(Convert.HexToInt("0xff"));"#, "255")]
    fn HexToInt(hex: Hex) -> i32 { hex.0 }

    /// The integer that binary digits spell. It is negative if the first of 32 digits is 1.
    #[example(r#"write(Convert.BinToInt("1010"));"#, "10")]
    fn BinToInt(binary: Binary) -> i32 { binary.0 }

    /// Hexadecimal digits as binary ones.
    #[example(r#"write(Convert.HexToBin("1C"));"#, "11100")]
    fn HexToBin(hex: Hex) -> String { Self::IntToBin(hex.0) }

    /// Binary digits as hexadecimal ones.
    #[example(r#"write(Convert.BinToHex("11100"));"#, "1C")]
    fn BinToHex(binary: Binary) -> String { Self::IntToHex(binary.0) }

    /// Fills the array `out` with the Unicode code point of each character.
    #[example(r#"Convert.StringToInt32Array("Hi", "codes"); write(codes[1]);"#, "105")]
    fn StringToInt32Array(text: &str, out: Name) -> Result<()> {
        out.fill(text.chars().map(|character| f64::from(u32::from(character))))
    }

    /// Fills the array `out` with the Unicode code point of each character, in hexadecimal.
    #[example(r#"Convert.StringToHexArray("5€", "codes"); write(codes[1]);"#, "20AC")]
    fn StringToHexArray(text: &str, out: Name) -> Result<()> {
        out.fill(text.chars().map(|character| Self::IntToHex(character as i32)))
    }
}

struct Hex(i32);

impl FromArgument<'_> for Hex {
    fn from_argument(argument: Argument) -> Result<Self> {
        let text = argument.text();
        let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).unwrap_or(text);
        bits(digits, 16).map(Self).ok_or_else(|| argument.expected("hexadecimal digits that fit in 32 bits"))
    }
}

struct Binary(i32);

impl FromArgument<'_> for Binary {
    fn from_argument(argument: Argument) -> Result<Self> {
        bits(argument.text(), 2)
            .map(Self)
            .ok_or_else(|| argument.expected("binary digits that fit in 32 bits"))
    }
}

fn bits(digits: &str, radix: u32) -> Option<i32> {
    u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+')).map(u32::cast_signed)
}

//! Between WGS84 latitude and longitude and the UTM grid, by Krüger's series in the third flattening.

use super::Call;
use crate::text::{is_blank, number, trim};
use ppl_plugin_sdk::Result;

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const N: f64 = FLATTENING / (2.0 - FLATTENING);
const CENTRAL_SCALE: f64 = 0.9996;
/// Grid metres in one radian of a central meridian.
const RADIUS: f64 =
    CENTRAL_SCALE * EQUATORIAL_RADIUS / (1.0 + N) * (1.0 + N * N / 4.0 + N * N * N * N / 64.0);
const FALSE_EASTING: f64 = 500_000.0;
const SOUTHERN_FALSE_NORTHING: f64 = 10_000_000.0;

/// Row j holds the factors of N to N⁴ in the series' term j + 1. Later terms are below a micrometre.
type Series = [[f64; 4]; 4];

const TO_GRID: Series = [
    [1.0 / 2.0, -2.0 / 3.0, 5.0 / 16.0, 41.0 / 180.0],
    [0.0, 13.0 / 48.0, -3.0 / 5.0, 557.0 / 1440.0],
    [0.0, 0.0, 61.0 / 240.0, -103.0 / 140.0],
    [0.0, 0.0, 0.0, 49561.0 / 161_280.0],
];
const FROM_GRID: Series = [
    [-1.0 / 2.0, 2.0 / 3.0, -37.0 / 96.0, 1.0 / 360.0],
    [0.0, -1.0 / 48.0, -1.0 / 15.0, 437.0 / 1440.0],
    [0.0, 0.0, -17.0 / 480.0, 37.0 / 840.0],
    [0.0, 0.0, 0.0, -4397.0 / 161_280.0],
];
/// From conformal to geographic latitude.
const TO_LATITUDE: Series = [
    [2.0, -2.0 / 3.0, -2.0, 116.0 / 45.0],
    [0.0, 7.0 / 3.0, -8.0 / 5.0, -227.0 / 45.0],
    [0.0, 0.0, 56.0 / 15.0, -136.0 / 35.0],
    [0.0, 0.0, 0.0, 4279.0 / 630.0],
];

/// Adds the series' sines to the complex angle `north + i east`.
fn apply(series: &Series, north: f64, east: f64) -> (f64, f64) {
    series.iter().zip([2.0, 4.0, 6.0, 8.0]).fold((north, east), |sum, (factors, multiple)| {
        let weight = factors.iter().rev().fold(0.0, |higher, factor| (higher + factor) * N);
        let (north, east) = (multiple * north, multiple * east);
        (sum.0 + weight * north.sin() * east.cosh(), sum.1 + weight * north.cos() * east.sinh())
    })
}

fn central_meridian(zone: u8) -> f64 {
    f64::from(zone) * 6.0 - 183.0
}

fn false_northing(is_north: bool) -> f64 {
    if is_north { 0.0 } else { SOUTHERN_FALSE_NORTHING }
}

pub fn to_utm(call: &mut Call) -> Result<()> {
    let (latitude, longitude) = number::parse_pair(call.text(0))
        .filter(|(latitude, longitude)| latitude.abs() <= 90.0 && longitude.abs() <= 360.0)
        .ok_or_else(|| call.wrong(0, "a latitude and a longitude in degrees"))?;
    let zone = ((longitude + 180.0) / 6.0).floor().rem_euclid(60.0) as u8 + 1;
    let offset = (longitude - central_meridian(zone)).to_radians();
    let (eccentricity, angle) = (2.0 * N.sqrt() / (1.0 + N), latitude.to_radians());
    let conformal = (angle.tan().asinh() - eccentricity * (eccentricity * angle.sin()).atanh()).sinh();
    let (north, east) =
        apply(&TO_GRID, conformal.atan2(offset.cos()), (offset.sin() / conformal.hypot(1.0)).atanh());
    let is_north = latitude >= 0.0;
    let easting = number::fixed(FALSE_EASTING + RADIUS * east, 2);
    let northing = number::fixed(false_northing(is_north) + RADIUS * north, 2);
    call.expander.set_zone(zone);
    call.give(&format!("{easting} {northing} {zone}{}", if is_north { 'N' } else { 'S' }))
}

pub fn from_utm(call: &mut Call) -> Result<()> {
    let (easting, northing, zone, is_north) = grid_position(call.text(0))
        .ok_or_else(|| call.wrong(0, "an easting, a northing and a zone up to 60"))?;
    let zone = Some(zone).filter(|&zone| zone != 0).or(call.expander.zone());
    let zone = zone.ok_or_else(|| call.error("no zone is given, and no earlier call has set one"))?;
    let (north, east) = ((northing - false_northing(is_north)) / RADIUS, (easting - FALSE_EASTING) / RADIUS);
    if north.abs() > std::f64::consts::PI || east.abs() > 1.0 {
        return Err(call.wrong(0, "on the grid"));
    }
    let (north, east) = apply(&FROM_GRID, north, east);
    let (latitude, _) = apply(&TO_LATITUDE, (north.sin() / east.cosh()).asin(), 0.0);
    let longitude = central_meridian(zone) + east.sinh().atan2(north.cos()).to_degrees();
    let longitude = (longitude + 180.0).rem_euclid(360.0) - 180.0;
    call.expander.set_zone(zone);
    call.give(&format!("{} {}", number::fixed(latitude.to_degrees(), 6), number::fixed(longitude, 6)))
}

/// The easting, the northing, the zone or 0, and whether it is in the north.
fn grid_position(text: &str) -> Option<(f64, f64, u8, bool)> {
    if let Some((easting, northing)) = number::parse_pair(text) {
        return Some((easting, northing, 0, false));
    }
    let (pair, zone) = trim(text).rsplit_once(is_blank)?;
    let (easting, northing) = number::parse_pair(pair)?;
    let number = match zone.strip_suffix(['N', 'n', 'S', 's']).unwrap_or(zone) {
        "" => 0,
        digits => digits.parse().ok().filter(|&number| number <= 60)?,
    };
    Some((easting, northing, number, zone.ends_with(['N', 'n'])))
}

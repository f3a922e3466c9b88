#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

const MEMBERS: &str = "Date Day DayOfWeek DayOfYear Hour Kind Microsecond Millisecond Minute Month \
    Nanosecond Second Ticks TimeOfDay Year";

fn host() -> TestHost {
    let mut host = TestHost::new(&ppl_datetime::PLUGIN);
    MEMBERS.split(' ').for_each(|member| host.set_variable(&format!("p.{member}"), ""));
    host
}

#[test]
fn arithmetic() {
    let calls = "
        CreateDateTime|due|2020|8|31|22|40|0 -> 08/31/2020 22:40:00
        AddMonths|due|6|later -> 02/28/2021 22:40:00
        AddYears|later|-1|later -> 02/28/2020 22:40:00
        AddDays|due|0.25|later -> 09/01/2020 04:40:00
        AddHours|due|-1.5|later -> 08/31/2020 21:10:00
        AddSeconds|due|0.9|later -> 08/31/2020 22:40:00
        AddMilliseconds|later|100|later -> 08/31/2020 22:40:01
        AddMicroseconds|due|0.09|later -> 08/31/2020 22:40:00
        Compare|later|due -> 0
        AddMinutes|due|-1400|later -> 08/30/2020 23:20:00
        Compare|later|due -> -1
        CreateTimeSpan|due|50|75|0 -> 2.03:15:00
        Add|due|due|later -> 09/03/2020 01:55:00
        Subtract|due|due|later -> 08/29/2020 19:25:00
        CreateTimeSpan|gap|0|0|0|-3|-20 -> -00:00:03.0200000
        CreateTimeSpan|gap|1|0|0|0|0|-1 -> 23:59:59.9999990
        CreateTimeSpan|gap|15 -> 00:00:00.0000015
        GetTimeSpan|gap -> 00:00:00.0000015
        DaysInMonth|2100|2 -> 28
        IsLeapYear|2000 -> true
        CreateDateTime|old|999|2|9|17|5|0|999 -> 02/09/0999 17:05:00";
    check(&mut host(), calls);
}

#[test]
fn the_calendar_has_ends() {
    let calls = "
        CreateDateTime|d|2023|4|31 !! `31`
        CreateDateTime|d|0|1|1 !! `year`
        CreateDateTime|d|2023|13|1 !! `month`
        CreateDateTime|d|2023|1|1|24|0|0 !! `hour`
        CreateDateTime|d|2023|1|1|0|0|0|1000 !! `millisecond`
        CreateDateTime|d|2023|1 !! not 2
        CreateDateTime|d|Tomorrow !! `Tomorrow`
        CreateTimeSpan|s|1|2 !! not 2
        CreateTimeSpan|s|10675200|0|0|0 !! 64 bits
        CreateTimeSpan|s|-9223372036854775808 -> -10675199.02:48:05.4775808
        CreateDateTime|d -> 01/01/0001 00:00:00
        Subtract|d|s|e !! outside
        Add|d|s|e !! outside
        AddTicks|d|-1|e !! outside
        AddMonths|d|-1|e !! outside
        AddYears|d|9223372036854775807|e !! outside
        AddDays|d|NaN|e !! `NaN`
        AddDays|d|1E+300|e !! outside
        AddTicks|d|3155378975999999999|e -> 12/31/9999 23:59:59
        AddTicks|e|1|e !! outside
        IsLeapYear|10000 !! `10000`";
    check(&mut host(), calls);
}

#[test]
fn members_of_a_date() {
    let mut host = host();
    let calls = "
        CreateDateTime|landing|1969|7|20|20|17|40|5 -> 07/20/1969 20:17:40
        AddTicks|landing|678|landing -> 07/20/1969 20:17:40
        GetDateTime|landing|p
        GetDateTime|landing|q !! `Date`";
    check(&mut host, calls);
    let members = MEMBERS.split(' ').map(|member| host.variable(&format!("p.{member}")).unwrap());
    assert_eq!(
        Vec::from_iter(members).join("|"),
        "07/20/1969 00:00:00|20|Sunday|201|20|Unspecified|67|5|17|7|800|40|\
        621214138600050678|20:17:40.0050678|1969"
    );
    for (word, kind) in [("Now", "Local"), ("UtcNow", "Utc"), ("Today", "Local")] {
        host.call("CreateDateTime", &["clock", word]).unwrap();
        check(&mut host, "Compare|clock|landing -> 1\nGetDateTime|clock|p");
        assert_eq!(host.variable("p.Kind").unwrap(), kind);
    }
    assert_eq!(host.variable("p.TimeOfDay").unwrap(), "00:00:00");
}

#[test]
fn replacing_warns_only_when_asked() {
    let mut host = host();
    let store = "CreateTimeSpan|s|0 -> 00:00:00";
    check(&mut host, &format!("{store}\n{store}\nWarning|yes\n{store}\nWarning|maybe !! `maybe`"));
    assert_eq!(host.take_warnings().len(), 1);
    check(&mut host, "Clear\nGetTimeSpan|s !! no time span named `s`");
    assert_eq!(host.held_memory(), 0);
}

#[test]
fn dates_are_read_in_their_usual_forms() {
    let calls = "
        Parse|2024-03-09 -> 03/09/2024 00:00:00
        Parse| 3/9/24 12:05 am  -> 03/09/2024 00:05:00
        Parse|2024/3/9 7 PM -> 03/09/2024 19:00:00
        Parse|Saturday, March 9, 2024 07:45:01 -> 03/09/2024 07:45:01
        Parse|09-mar-2024 -> 03/09/2024 00:00:00
        Parse|2024-03-09T07:45:01.123456789|exact -> 03/09/2024 07:45:01
        ToString|exact|o -> 2024-03-09T07:45:01.1234567
        Parse|2023-02-29 !! `day`
        Parse|13/02/2024 !! `month`
        Parse|Sun, 9 Mar 2024 !! day of the week
        Parse|09.03.2024 !! known form
        Parse|2024-03-09 é !! known form
        Parse| !! known form
        ParseExact|20240309 0745|yyyyMMdd HHmm -> 03/09/2024 07:45:00
        ParseExact|9.3.2024|dd.MM.yyyy !! does not have the format";
    check(&mut TestHost::new(&ppl_datetime::PLUGIN), calls);
}

#[test]
fn dates_are_formatted_and_subtracted() {
    let calls = r"
        CreateDateTime|trip|2024|3|9|0|5|7|250 -> 03/09/2024 00:05:07
        ToString|trip|yy M d h:m:s.FFF t -> 24 3 9 12:5:7.25 A
        ToString|trip|ddd dd MMMM 'day' \d ff -> Sat 09 March day d 25
        ToString|2024-03-09|ss.FF -> 00
        ToString|trip|%d -> 9
        ToString|trip|q !! standard date format
        ToString|trip|ffffffff !! 7 decimals
        ToString|trap|d !! `trap`
        Difference|2024-03-07 12:00|trip|gap -> -1.12:05:07.2500000
        TotalSeconds|gap -> -129907.25
        TotalSeconds|-1.12:05:07.2500000 -> -129907.25
        Difference|2024-01-09T12:00Z|2024-01-09 12:00 +0230 -> 02:30:00
        TotalDays|gop !! `gop`";
    check(&mut TestHost::new(&ppl_datetime::PLUGIN), calls);
}

#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::Element;
use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    let mut host = TestHost::new(&ppl_dictionary::PLUGIN);
    check(&mut host, "Create|ports\nAdd|ports|ssh|22\nAdd|ports|9|discard");
    host
}

#[test]
fn keys_are_exact() {
    let mut host = host();
    host.set_variable("found", "old");
    let calls = "
        Add|ports|ssh|23 !! `ssh`
        TryAdd|ports|ssh|23 -> false
        TryAdd|ports|9.0|x -> true
        TrySetValue|ports|ftp|21 -> false
        ContainsKey|ports|SSH -> false
        ContainsKey|ports|9 -> true
        ContainsValue|ports|22 -> true
        ContainsValue|ports|21 -> false
        Count|ports -> 3
        TryGetValue|ports|ssh| !! name in quotes
        TryGetValue|ports|ssh|absent !! `absent`
        TryGetValue|ports|ssh|found -> true";
    check(&mut host, calls);
    assert_eq!(host.variable("found").unwrap(), "22");
    check(&mut host, "TryGetValue|ports|ftp|found -> false");
    assert_eq!(host.variable("found").unwrap(), "");
}

#[test]
fn the_order_of_adding_survives_removals() {
    let mut host = host();
    let calls = "
        Add|ports|a_key_longer_than_twenty|1
        Remove|ports|ssh -> true
        Remove|ports|ssh -> false
        Add|ports|ssh|2222
        TrySetValue|ports|9|sink -> true
        Write|ports
        Clear|ports
        Write|ports
        Write
        Delete";
    check(&mut host, calls);
    let listing = "Dictionary.Write [ports]
\t9                   \tsink
\ta_key_longer_than_twenty\t1
\tssh                 \t2222
Dictionary.Write [ports]
\tdictionary is empty
ports
";
    assert_eq!(host.take_output(), listing);
    assert_eq!(host.held_memory(), 0);
}

#[test]
fn an_array_is_added_whole_or_not_at_all() {
    let mut host = host();
    let dns = Element::new("53").with_key("dns");
    host.set_array("clash", [dns.clone(), Element::new("1").with_key("ssh")]);
    host.set_array("bare", [dns.clone(), Element::new("80")]);
    host.set_array("fine", [dns.clone()]);
    let held = host.held_memory();
    check(&mut host, "AddArray|clash|ports !! `ssh`\nAddArray|bare|ports !! element 1");
    assert_eq!(host.held_memory(), held);
    check(&mut host, "AddArray|fine|ports\nRemove|ports|ssh -> true\nToArray|ports|saved");
    assert_eq!(host.elements("saved").unwrap(), [Element::new("discard").with_key("9"), dns]);
}

#[test]
fn entries_count_against_the_memory_limit() {
    let (mut host, long) = (host(), "x".repeat(1000));
    host.set_max_memory(1000);
    check(&mut host, &format!("Add|ports|{long}|1 !! memory\nTrySetValue|ports|ssh|{long} !! memory"));
}

#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

#[test]
fn last_in_first_out() {
    let mut host = TestHost::new(&ppl_stack::PLUGIN);
    host.set_array("plates", ["blue", "green"]);
    let calls = "
        Create|pile
        AddArray|plates|pile
        Push|pile|5
        Write|pile
        ToArray|pile|order
        Contains|pile|5 -> true
        Pop|pile -> 5
        Peek|pile -> green
        Count|pile -> 2
        Contains|pile|5 -> false
        Clear|pile
        Write|pile
        Pop|pile
        Push|pile|red
        Write
        Delete
        Pop|pile !! no stack named `pile`";
    check(&mut host, calls);
    assert_eq!(host.take_output(), "pile\n\t5\n\tgreen\n\tblue\npile\n\tstack is empty\npile\n");
    assert_eq!(host.array("order").unwrap(), ["5", "green", "blue"]);
    assert_eq!(host.held_memory(), 0);
    host.set_max_memory(500);
    check(&mut host, &format!("Create|pile\nPush|pile|{} !! memory", "x".repeat(500)));
}

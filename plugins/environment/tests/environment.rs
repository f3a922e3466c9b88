#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

#[test]
fn arguments_stay_text() {
    let mut host = TestHost::new(&ppl_environment::PLUGIN);
    host.set_script_arguments(&["007", "", "\"; exit; \""]);
    check(&mut host, "GetCommandLineArgs|args");
    assert_eq!(host.array("args").unwrap(), ["007", "", "\"; exit; \""]);
}

#[test]
fn variables_are_read_except_in_the_sandbox() {
    let mut host = TestHost::new(&ppl_environment::PLUGIN);
    let calls = "
        GetEnvironmentVariable|CARGO_PKG_NAME -> ppl-environment
        GetEnvironmentVariable|NO_SUCH_VARIABLE
        GetEnvironmentVariable|
        GetEnvironmentVariable|a=\0";
    check(&mut host, calls);
    host.set_sandbox(true);
    check(&mut host, "GetEnvironmentVariable|CARGO_PKG_NAME !! sandbox");
}

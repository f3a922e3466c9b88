ppl_plugin_sdk::library! {
    library Excel;
}

use ppl_plugin_common::Plugin;
use std::ffi::CStr;

/// The plugins that are linked in. A file of the same library on the plugin path wins.
#[cfg(feature = "bundled")]
pub static PLUGINS: &[(&CStr, &Plugin)] = &[
    (c"Math", &ppl_math::PLUGIN),
    (c"String", &ppl_string::PLUGIN),
    (c"Directory", &ppl_directory::PLUGIN),
    (c"ArrayList", &ppl_arraylist::PLUGIN),
    (c"Convert", &ppl_convert::PLUGIN),
    (c"Excel", &ppl_excel::PLUGIN),
    (c"File", &ppl_file::PLUGIN),
    (c"Console", &ppl_console::PLUGIN),
    (c"Random", &ppl_random::PLUGIN),
    (c"Array", &ppl_array::PLUGIN),
    (c"Queue", &ppl_queue::PLUGIN),
    (c"Stack", &ppl_stack::PLUGIN),
    (c"Dictionary", &ppl_dictionary::PLUGIN),
    (c"DateTime", &ppl_datetime::PLUGIN),
    (c"DataFrame", &ppl_dataframe::PLUGIN),
    (c"Vector", &ppl_vector::PLUGIN),
    (c"Matrix", &ppl_matrix::PLUGIN),
    (c"MN_Numerics", &ppl_mn_numerics::PLUGIN),
    (c"Statistics", &ppl_statistics::PLUGIN),
    (c"Distributions", &ppl_distributions::PLUGIN),
    (c"Plot", &ppl_plot::PLUGIN),
    (c"Json", &ppl_json::PLUGIN),
    (c"Csv", &ppl_csv::PLUGIN),
    (c"Regex", &ppl_regex::PLUGIN),
    (c"Environment", &ppl_environment::PLUGIN),
    (c"Process", &ppl_process::PLUGIN),
    (c"Path", &ppl_path::PLUGIN),
    (c"Peanut", &ppl_peanut::PLUGIN),
    (c"Lpp", &ppl_lpp::PLUGIN),
    (c"Pprep", &ppl_pprep::PLUGIN),
];

#[cfg(not(feature = "bundled"))]
pub static PLUGINS: &[(&CStr, &Plugin)] = &[];

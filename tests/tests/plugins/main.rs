//! Users' own libraries: `createulc`, the SDK and the C header against the real host, and its refusals.

mod abi;
mod createulc;
mod fixtures;
mod guide;
mod header;
mod refusals;
mod sdk;
mod search;

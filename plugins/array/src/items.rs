//! What works alike on an array and on a `List`.

use ppl_plugin_sdk::objects::sorted_order;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{
    Argument, Array, Data, Error, FromArgument, Function, Host, Name, Node, Result, Value, fail,
};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub enum Items<'a> {
    Array(Array<'a>),
    Node(Node<'a>),
}

impl<'a> FromArgument<'a> for Items<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let data = match argument.to()? {
            Data::Single(_) => argument.to::<Name>()?.data()?,
            given => Some(given),
        };
        match data {
            Some(Data::Array(array)) => Ok(Self::Array(array)),
            Some(Data::Node(node)) => Ok(Self::Node(node)),
            _ => Err(argument.expected("an array or a `List`")),
        }
    }
}

impl Items<'_> {
    fn len(self) -> usize {
        match self {
            Self::Array(array) => array.len(),
            Self::Node(node) => node.len(),
        }
    }

    fn get(self, index: usize) -> Result<Value> {
        match self {
            Self::Array(array) => array.get(index),
            Self::Node(node) => Ok(node.child(index)?.1.into()),
        }
    }

    pub fn remove(self, index: usize) -> Result<()> {
        match self {
            Self::Array(array) => array.remove(index),
            Self::Node(node) => node.remove_at(index),
        }
    }

    pub fn sort_by(self, host: &Host, function: Function) -> Result<()> {
        let (mut values, mut size) = (Vec::new(), 0);
        for index in 0..self.len() {
            let value = self.get(index)?;
            size += value.footprint();
            host.reserve(size).map(|()| values.push(value))?;
        }
        // After a failure the function is not called again, and the order is thrown away.
        let mut failure = None;
        let order = sorted_order(host, &values, |a, b| {
            let outcome = if failure.is_none() { compare(function, a, b) } else { Ok(Ordering::Equal) };
            outcome.map_err(|error| failure = Some(error)).unwrap_or(Ordering::Equal)
        });
        let order = failure.map_or(order, Err)?;
        if self.len() != order.len() {
            fail!("the function changed the length of the data from {} to {}", order.len(), self.len());
        }
        match self {
            Self::Array(array) => array.reorder(&order),
            Self::Node(node) => node.reorder(&order),
        }
    }
}

fn compare(function: Function, a: &Value, b: &Value) -> Result<Ordering> {
    let given = match function.call(&[a.clone(), b.clone()])? {
        Some(Data::Single(element)) => match element.value.number().and_then(|it| it.partial_cmp(&0.0)) {
            Some(order) => return Ok(order),
            None => shown(&element.value.text()),
        },
        Some(other) => other.described().to_owned(),
        None => "nothing".to_owned(),
    };
    Err(Error::new(format!("the function must give a number below, at or above 0, but gave {given}"))
        .with_help("return `a - b` for numbers, or `String.Compare(a, b)` for texts"))
}

pub fn add(host: &Host, data: Argument, item: &Data) -> Result<()> {
    let list = match (data.to()?, item) {
        (Items::Array(array), Data::Single(element)) => return array.push(element.clone()),
        (Items::Node(list), _) if list.is_list() => return list.push(item.to_element()),
        (Items::Node(node), _) if !node.is_empty() => {
            fail!("`data` must be an array or a `List`, not a node whose children have names")
        }
        (Items::Node(_), _) => host.new_list()?,
        (Items::Array(array), _) => as_list(host, array)?,
    };
    list.push(item.to_element())?;
    let advice = "an array cannot become a `List` through a parameter: start the list with `createnode`";
    data.to::<Name>()?
        .put(list)
        .map_err(|error| if error.is_stop() { error } else { error.with_help(advice) })
}

fn as_list<'a>(host: &'a Host<'a>, array: Array) -> Result<Node<'a>> {
    let list = host.new_list()?;
    for index in 0..array.len() {
        let element = array.element(index)?;
        if element.key.is_some() {
            fail!("an array with keys holds only single values, and cannot become a `List`");
        }
        list.push(element)?;
    }
    Ok(list)
}

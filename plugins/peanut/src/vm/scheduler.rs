//! Whose turn it is: tasks, mutexes and condition variables.

use super::Next;
use super::task::Task;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::{Error, Host, Result, fail};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::iter::successors;
use std::mem;
use std::time::{Duration, Instant};

/// Tasks, mutexes and condition variables share one series, so a handle of the wrong kind is noticed.
pub type Handle = i64;

/// The task of `main`, which a program cannot name.
pub const MAIN: Handle = 0;

/// An object, with spare room in the list of objects and places in the queues.
const BYTES_PER_OBJECT: usize = 3 * size_of::<Object>();

/// How many tasks may be unfinished at once, besides that of `main`.
const MAX_TASKS: usize = 100_000;

/// How many steps a task takes before the others get a turn.
pub const TURN: u32 = 4096;

/// Many tasks get shorter turns, so that a round of them all stays near this many steps.
const ROUND: usize = 16 * TURN as usize;
const SHORTEST_TURN: usize = 8;

/// A longer circle of waiting tasks is found once no task at all can run.
const LONGEST_CIRCLE: usize = 100;

/// The longest single wait that is asked of the host.
const LONGEST_SLEEP: Duration = Duration::from_secs(3600);

enum Object {
    Task(LiveTask),
    FinishedTask,
    Mutex(Mutex),
    /// Each waiting task, with the mutex that it takes back.
    Condition(Vec<(Handle, Handle)>),
}

#[derive(Default)]
struct LiveTask {
    /// `None` during its turn.
    parked: Option<Box<Task>>,
    /// The task that it joins, or the mutex that it queues for.
    awaits: Option<Handle>,
    joiners: Vec<Handle>,
}

#[derive(Default)]
struct Mutex {
    owner: Option<Handle>,
    queue: VecDeque<Handle>,
}

pub struct Scheduler {
    objects: Vec<Object>,
    unfinished_tasks: usize,
    ready: VecDeque<Handle>,
    /// Each with the time, since `started`, at which it wakes.
    sleepers: BinaryHeap<Reverse<(Duration, Handle)>>,
    started: Instant,
    charge: Charge,
}

impl Scheduler {
    pub fn new() -> Self {
        Self {
            objects: vec![Object::Task(LiveTask::default())],
            unfinished_tasks: 0,
            ready: VecDeque::new(),
            sleepers: BinaryHeap::new(),
            started: Instant::now(),
            charge: Charge::default(),
        }
    }

    pub fn next_handle(&self) -> Handle {
        self.objects.len() as Handle
    }

    pub fn start(&mut self, task: Box<Task>) -> Result<Handle> {
        if self.unfinished_tasks == MAX_TASKS {
            fail!("more than {MAX_TASKS} tasks would be running");
        }
        let handle = self.create(Object::Task(LiveTask { parked: Some(task), ..LiveTask::default() }))?;
        self.unfinished_tasks += 1;
        self.ready.push_back(handle);
        Ok(handle)
    }

    pub fn create_mutex(&mut self) -> Result<Handle> {
        self.create(Object::Mutex(Mutex::default()))
    }

    pub fn create_condition(&mut self) -> Result<Handle> {
        self.create(Object::Condition(Vec::new()))
    }

    pub fn is_running(&mut self, task: Handle) -> Result<bool> {
        match self.object(task) {
            Some(Object::Task(_)) if task != MAIN => Ok(true),
            Some(Object::FinishedTask) => Ok(false),
            _ => fail!("{task} is not the handle of a task"),
        }
    }

    pub fn join(&mut self, me: Handle, task: Handle) -> Result<Next> {
        if !self.is_running(task)? {
            return Ok(Next::Continue);
        }
        self.live(task).joiners.push(me);
        self.block(me, task)
    }

    pub fn finish(&mut self, me: Handle) {
        let joiners = mem::take(&mut self.live(me).joiners);
        self.objects[me as usize] = Object::FinishedTask;
        self.unfinished_tasks -= 1;
        joiners.into_iter().for_each(|joiner| self.wake(joiner));
    }

    pub fn lock(&mut self, me: Handle, mutex: Handle) -> Result<Next> {
        if self.mutex(mutex)?.owner == Some(me) {
            fail!("this task already holds the mutex that it locks");
        }
        if self.acquire(me, mutex)? { Ok(Next::Continue) } else { self.block(me, mutex) }
    }

    /// Hands the mutex to the task that has waited longest.
    pub fn unlock(&mut self, me: Handle, mutex: Handle) -> Result<()> {
        let mutex = self.mutex(mutex)?;
        if mutex.owner != Some(me) {
            fail!("this task does not hold the mutex");
        }
        mutex.owner = mutex.queue.pop_front();
        if let Some(heir) = mutex.owner {
            self.wake(heir);
        }
        Ok(())
    }

    pub fn wait(&mut self, me: Handle, condition: Handle, mutex: Handle) -> Result<()> {
        self.condition(condition)?.push((me, mutex));
        self.unlock(me, mutex)
    }

    pub fn broadcast(&mut self, condition: Handle) -> Result<()> {
        for (task, mutex) in mem::take(self.condition(condition)?) {
            if self.acquire(task, mutex)? { self.wake(task) } else { self.live(task).awaits = Some(mutex) }
        }
        Ok(())
    }

    pub fn sleep(&mut self, me: Handle, time: Duration) {
        self.sleepers.push(Reverse((self.started.elapsed().saturating_add(time), me)));
    }

    /// The steps of a turn that starts now.
    pub fn turn(&self) -> u32 {
        (ROUND / (self.ready.len() + 1)).clamp(SHORTEST_TURN, TURN as usize) as u32
    }

    /// Queues a task whose turn is over behind all that can run.
    pub fn give_way(&mut self, me: Handle) {
        self.wake_sleepers();
        self.ready.push_back(me);
    }

    /// Replaces `running` by the next task that can run, waiting for one if all sleep.
    pub fn switch(&mut self, host: &Host, running: &mut Box<Task>) -> Result<()> {
        self.wake_sleepers();
        while self.ready.is_empty() {
            if let Err(error) = self.await_sleeper(host) {
                // A task that has ended has no place to show.
                if matches!(self.objects[running.handle as usize], Object::FinishedTask) {
                    self.resume(MAIN, running);
                }
                return Err(error);
            }
            self.wake_sleepers();
        }
        if let Some(next) = self.ready.pop_front() {
            self.resume(next, running);
        }
        Ok(())
    }

    fn resume(&mut self, task: Handle, running: &mut Box<Task>) {
        let Some(task) = self.live(task).parked.take() else { return };
        let previous = mem::replace(running, task);
        if let Object::Task(live) = &mut self.objects[previous.handle as usize] {
            live.parked = Some(previous);
        }
    }

    fn await_sleeper(&self, host: &Host) -> Result<()> {
        let Some(&Reverse((time, _))) = self.sleepers.peek() else {
            fail!("deadlock: every task is waiting, so none can wake another");
        };
        host.flush()?;
        host.sleep(time.saturating_sub(self.started.elapsed()).min(LONGEST_SLEEP))
    }

    fn wake_sleepers(&mut self) {
        while let Some(&Reverse((time, task))) = self.sleepers.peek()
            && time <= self.started.elapsed()
        {
            self.sleepers.pop();
            self.ready.push_back(task);
        }
    }

    fn wake(&mut self, task: Handle) {
        self.live(task).awaits = None;
        self.ready.push_back(task);
    }

    /// Takes a mutex if it is free, and otherwise joins its queue.
    fn acquire(&mut self, task: Handle, mutex: Handle) -> Result<bool> {
        let mutex = self.mutex(mutex)?;
        let taken = *mutex.owner.get_or_insert(task) == task;
        if !taken {
            mutex.queue.push_back(task);
        }
        Ok(taken)
    }

    /// Fails if the wait closes a circle, even while other tasks can still run.
    fn block(&mut self, me: Handle, awaited: Handle) -> Result<Next> {
        self.live(me).awaits = Some(awaited);
        let chain = successors(Some(awaited), |&handle| match &self.objects[handle as usize] {
            Object::Task(task) => task.awaits,
            Object::Mutex(mutex) => mutex.owner,
            _ => None,
        });
        if chain.take(LONGEST_CIRCLE).any(|handle| handle == me) {
            fail!("deadlock: what this task waits for is itself waiting for this task");
        }
        Ok(Next::Switch)
    }

    fn create(&mut self, object: Object) -> Result<Handle> {
        let handle = self.next_handle();
        self.charge.set(self.objects.len() * BYTES_PER_OBJECT)?;
        self.objects.push(object);
        Ok(handle)
    }

    fn object(&mut self, handle: Handle) -> Option<&mut Object> {
        self.objects.get_mut(usize::try_from(handle).ok()?)
    }

    fn live(&mut self, task: Handle) -> &mut LiveTask {
        match self.object(task) {
            Some(Object::Task(live)) => live,
            _ => unreachable!("a task that runs or waits has not finished"),
        }
    }

    fn mutex(&mut self, handle: Handle) -> Result<&mut Mutex> {
        match self.object(handle) {
            Some(Object::Mutex(mutex)) => Ok(mutex),
            _ => Err(Error::new(format!("{handle} is not the handle of a mutex"))
                .with_help("`mutex_create()` gives one")),
        }
    }

    fn condition(&mut self, handle: Handle) -> Result<&mut Vec<(Handle, Handle)>> {
        match self.object(handle) {
            Some(Object::Condition(waiting)) => Ok(waiting),
            _ => Err(Error::new(format!("{handle} is not the handle of a condition variable"))
                .with_help("`cond_create()` gives one")),
        }
    }
}

//! The typed form as machine code, by way of Cranelift.

use super::ir::{Address, Binary, Comparison, Edge, End, Function, Operation, Type, Unary, Val, Width};
use super::layout;
use super::native::LEFT;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::immediates::Ieee64;
use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{self as clif, AbiParam, BlockArg, InstBuilder, MemFlagsData, Signature};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

/// The most words that [`Operation::List`] takes.
pub const LONGEST_LIST: usize = 12;

pub struct Backend {
    isa: OwnedTargetIsa,
    context: cranelift_codegen::Context,
    building: FunctionBuilderContext,
}

pub struct Lowered<'a> {
    pub bytes: &'a [u8],
    /// How much of the thread's stack a call of it takes.
    pub frame_size: usize,
}

fn signature(convention: CallConv, parameters: usize, results: usize) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(parameters), returns: words(results), call_conv: convention }
}

impl Backend {
    pub fn new() -> Result<Self, String> {
        if !cfg!(target_arch = "x86_64") {
            return Err("machine code is made only for x86-64".to_owned());
        }
        let mut flags = settings::builder();
        // Translation has done what pays, and Cranelift's own passes would add a third to the time.
        let verifies = if cfg!(any(debug_assertions, fuzzing)) { "true" } else { "false" };
        // Windows grows a stack only if its pages are touched in order.
        let probes = if cfg!(windows) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", "none"),
            ("enable_verifier", verifies),
            ("unwind_info", "false"),
            ("enable_probestack", probes),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).map_err(|error| error.to_string())?;
        }
        let isa = cranelift_native::builder()?
            .finish(settings::Flags::new(flags))
            .map_err(|error| error.to_string())?;
        Ok(Self { isa, context: cranelift_codegen::Context::new(), building: FunctionBuilderContext::new() })
    }

    /// The function behind [`Operation::CallRarely`]. It saves every register, calls the helper in its last parameter
    /// with the others, and leaves the result in the vm.
    pub fn trampoline(&mut self) -> Result<Lowered<'_>, String> {
        let helper = signature(self.isa.default_call_conv(), 4, 1);
        self.compile(signature(CallConv::PreserveAll, 5, 0), |builder| {
            let block = builder.create_block();
            builder.append_block_params_for_function_params(block);
            builder.switch_to_block(block);
            let (words, helper) = (builder.block_params(block).to_vec(), builder.import_signature(helper));
            let call = builder.ins().call_indirect(helper, words[4], &words[..4]);
            let result = builder.inst_results(call)[0];
            builder.ins().store(MemFlagsData::trusted(), result, words[0], layout::RARE_RESULT);
            builder.ins().return_(&[]);
        })
    }

    /// `exits` are the addresses of the exits' descriptions.
    pub fn lower(
        &mut self,
        function: &Function,
        exits: &[usize],
        trampoline: usize,
    ) -> Result<Lowered<'_>, String> {
        let convention = self.isa.default_call_conv();
        self.compile(signature(convention, 3, 1), |builder| {
            let calls = [
                signature(convention, 4, 1),
                signature(CallConv::PreserveAll, 5, 0),
                signature(convention, 3, 1),
            ];
            Lowering {
                function,
                needed: function.needed_values(),
                values: vec![None; function.value_count()],
                blocks: vec![None; function.blocks.len()],
                exits: vec![None; exits.len()],
                signatures: calls.map(|call| builder.import_signature(call)),
                list: None,
                trampoline,
                builder,
            }
            .run(exits);
        })
    }

    fn compile(
        &mut self,
        signature: Signature,
        build: impl FnOnce(&mut FunctionBuilder),
    ) -> Result<Lowered<'_>, String> {
        self.context.clear();
        self.context.func.signature = signature;
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut self.building);
        build(&mut builder);
        builder.seal_all_blocks();
        builder.finalize(self.isa.frontend_config());
        let code = self.context.compile(&*self.isa, &mut ControlPlane::default());
        let code = code.map_err(|error| format!("{:?}", error.inner))?;
        if !code.buffer.relocs().is_empty() {
            return Err("this processor lacks an instruction that it needs".to_owned());
        }
        let frame_size = code.buffer.frame_layout().map_or(0, |it| it.frame_to_fp_offset as usize) + 16;
        Ok(Lowered { bytes: code.code_buffer(), frame_size })
    }
}

struct Lowering<'a, 'f> {
    function: &'a Function,
    builder: &'a mut FunctionBuilder<'f>,
    needed: Vec<bool>,
    values: Vec<Option<clif::Value>>,
    /// Each is made when something first leads to it.
    blocks: Vec<Option<clif::Block>>,
    exits: Vec<Option<clif::Block>>,
    /// Those of a helper, the trampoline and compiled code.
    signatures: [clif::SigRef; 3],
    list: Option<clif::StackSlot>,
    trampoline: usize,
}

fn machine_type(of_type: Type) -> clif::Type {
    match of_type {
        Type::Word => I64,
        Type::Float => F64,
        Type::Flag => I8,
    }
}

impl Lowering<'_, '_> {
    fn run(mut self, exits: &[usize]) {
        self.needed[..3].fill(true);
        for (index, block) in self.function.blocks.iter().enumerate() {
            let own = self.block(index);
            self.builder.switch_to_block(own);
            for (result, operation) in &block.operations {
                if operation.has_effect() || self.needed[result.0 as usize] {
                    self.values[result.0 as usize] = self.operation(*result, operation, block.is_cold);
                }
            }
            self.end(block.end.as_ref().expect("translation ends every block"));
        }
        let common = self.builder.create_block();
        let [description, fuel] = [(); 2].map(|()| self.builder.append_block_param(common, I64));
        for (index, (handover, &address)) in self.function.exits.iter().zip(exits).enumerate() {
            let Some(block) = self.exits[index] else { continue };
            self.builder.switch_to_block(block);
            for (&value, offset) in handover.values.iter().zip((layout::HANDED_OVER..).step_by(8)) {
                let value = self.value(value);
                self.store_in_vm(offset, value);
            }
            let arguments = [self.builder.ins().iconst(I64, address as i64), self.value(handover.fuel)];
            self.builder.ins().jump(common, &arguments.map(BlockArg::Value));
        }
        self.builder.switch_to_block(common);
        self.builder.set_cold_block(common);
        let level = self.value(Function::LEVEL);
        for (offset, value) in
            [(layout::EXIT, description), (layout::FUEL, fuel), (layout::LAST_LEVEL, level)]
        {
            self.store_in_vm(offset, value);
        }
        let left = self.builder.ins().iconst(I64, LEFT as i64);
        self.builder.ins().return_(&[left]);
    }

    fn store_in_vm(&mut self, offset: i32, value: clif::Value) {
        let vm = self.value(Function::VM);
        self.builder.ins().store(MemFlagsData::trusted(), value, vm, offset);
    }

    fn block(&mut self, index: usize) -> clif::Block {
        *self.blocks[index].get_or_insert_with(|| {
            let (block, made) = (&self.function.blocks[index], self.builder.create_block());
            for &parameter in block.parameters.iter().filter(|it| self.needed[it.0 as usize]) {
                let of_type = machine_type(self.function.type_of(parameter));
                self.values[parameter.0 as usize] = Some(self.builder.append_block_param(made, of_type));
            }
            if block.is_cold {
                self.builder.set_cold_block(made);
            }
            made
        })
    }

    fn exit(&mut self, index: usize) -> clif::Block {
        let block = *self.exits[index].get_or_insert_with(|| self.builder.create_block());
        self.builder.set_cold_block(block);
        block
    }

    /// A constant is made anew at each use, so that it takes no register in between.
    fn value(&mut self, value: Val) -> clif::Value {
        match (self.function.bits_of(value), self.function.type_of(value)) {
            (Some(bits), Type::Float) => self.builder.ins().f64const(Ieee64::with_bits(bits)),
            (Some(bits), other) => self.builder.ins().iconst(machine_type(other), bits as i64),
            (None, _) => self.values[value.0 as usize].expect("a value is made before it is used"),
        }
    }

    fn edge(&mut self, (to, arguments): &Edge) -> (clif::Block, Vec<BlockArg>) {
        let mut passed = Vec::new();
        for (parameter, &argument) in self.function.blocks[to.0 as usize].parameters.iter().zip(arguments) {
            if self.needed[parameter.0 as usize] {
                passed.push(self.value(argument).into());
            }
        }
        (self.block(to.0 as usize), passed)
    }

    fn end(&mut self, end: &End) {
        match end {
            End::Jump(edge) => {
                let (block, arguments) = self.edge(edge);
                self.builder.ins().jump(block, &arguments)
            }
            End::Branch(flag, yes, no) => {
                let (flag, yes, no) = (self.value(*flag), self.edge(yes), self.edge(no));
                self.builder.ins().brif(flag, yes.0, &yes.1, no.0, &no.1)
            }
            End::Exit(index) => {
                let exit = self.exit(*index);
                self.builder.ins().jump(exit, &[])
            }
            End::Return(value) => {
                let value = self.value(*value);
                self.builder.ins().return_(&[value])
            }
        };
    }

    fn operation(&mut self, result: Val, operation: &Operation, is_cold: bool) -> Option<clif::Value> {
        let flags = MemFlagsData::trusted();
        Some(match *operation {
            Operation::Unary(unary, a) => self.unary(unary, a),
            Operation::Binary(binary, a, b) => self.binary(binary, a, b),
            Operation::Compare(comparison, a, b) => self.compare(comparison, a, b),
            Operation::Select(flag, a, b) => {
                let [flag, a, b] = [flag, a, b].map(|it| self.value(it));
                self.builder.ins().select(flag, a, b)
            }
            Operation::Load(width, Address { base, offset }) => {
                let (base, of_type) = (self.value(base), machine_type(self.function.type_of(result)));
                match width {
                    Width::Byte => self.builder.ins().uload8(I64, flags, base, offset),
                    Width::Whole => self.builder.ins().load(of_type, flags, base, offset),
                }
            }
            Operation::Store(width, Address { base, offset }, value) => {
                let (base, value) = (self.value(base), self.value(value));
                match width {
                    Width::Byte => self.builder.ins().istore8(flags, value, base, offset),
                    Width::Whole => self.builder.ins().store(flags, value, base, offset),
                };
                return None;
            }
            Operation::Guard(flag, exit) => {
                let (flag, exit, next) = (self.value(flag), self.exit(exit), self.builder.create_block());
                self.builder.ins().brif(flag, next, &[], exit, &[]);
                self.builder.switch_to_block(next);
                if is_cold {
                    self.builder.set_cold_block(next);
                }
                return None;
            }
            Operation::List(ref values) => {
                let room =
                    clif::StackSlotData::new(clif::StackSlotKind::ExplicitSlot, 8 * LONGEST_LIST as u32, 3);
                let list = *self.list.get_or_insert_with(|| self.builder.create_sized_stack_slot(room));
                let first = self.builder.ins().stack_addr(I64, list, 0);
                for (&value, offset) in values.iter().zip((0..).step_by(8)) {
                    let value = self.value(value);
                    self.builder.ins().store(flags, value, first, offset);
                }
                first
            }
            Operation::Call(helper, [a, b, c]) => self.call(self.signatures[0], helper, &[a, b, c]),
            Operation::Enter(code, [registers, level]) => {
                self.call(self.signatures[2], code, &[registers, level])
            }
            Operation::CallRarely(helper, [a, b, c]) => {
                let arguments = [Function::VM, a, b, c, helper].map(|it| self.value(it));
                let trampoline = self.builder.ins().iconst(I64, self.trampoline as i64);
                self.builder.ins().call_indirect(self.signatures[1], trampoline, &arguments);
                self.builder.ins().load(I64, flags, arguments[0], layout::RARE_RESULT)
            }
        })
    }

    /// By its whole address, since a relative call may not reach.
    fn call(&mut self, signature: clif::SigRef, callee: Val, arguments: &[Val]) -> clif::Value {
        let arguments: Vec<_> = [Function::VM].iter().chain(arguments).map(|&it| self.value(it)).collect();
        let callee = self.value(callee);
        let call = self.builder.ins().call_indirect(signature, callee, &arguments);
        self.builder.inst_results(call)[0]
    }

    fn unary(&mut self, unary: Unary, a: Val) -> clif::Value {
        let a = self.value(a);
        let ins = self.builder.ins();
        let narrow = match unary {
            Unary::AsWord => return ins.bitcast(I64, MemFlagsData::new(), a),
            Unary::AsFloat => return ins.bitcast(F64, MemFlagsData::new(), a),
            Unary::ToFloat => return ins.fcvt_from_sint(F64, a),
            Unary::ToLarge => return ins.fcvt_to_sint_sat(I64, a),
            Unary::FromFlag => return ins.uextend(I64, a),
            Unary::SquareRoot => return ins.sqrt(a),
            Unary::Absolute => return ins.fabs(a),
            Unary::Floor => return ins.floor(a),
            Unary::Ceiling => return ins.ceil(a),
            Unary::Truncate => return ins.trunc(a),
            Unary::ToSmall => ins.fcvt_to_sint_sat(I32, a),
            Unary::LowerHalf => ins.ireduce(I32, a),
        };
        self.builder.ins().sextend(I64, narrow)
    }

    fn binary(&mut self, binary: Binary, a: Val, b: Val) -> clif::Value {
        let (is_float, a, b) = (self.function.type_of(a) == Type::Float, self.value(a), self.value(b));
        let ins = self.builder.ins();
        match binary {
            Binary::Add if is_float => ins.fadd(a, b),
            Binary::Subtract if is_float => ins.fsub(a, b),
            Binary::Multiply if is_float => ins.fmul(a, b),
            Binary::Divide => ins.fdiv(a, b),
            Binary::Add => ins.iadd(a, b),
            Binary::Subtract => ins.isub(a, b),
            Binary::Multiply => ins.imul(a, b),
            Binary::MultiplyHigh => ins.umulhi(a, b),
            Binary::Remainder => ins.urem(a, b),
            Binary::And => ins.band(a, b),
            Binary::Or => ins.bor(a, b),
            Binary::Xor => ins.bxor(a, b),
            Binary::ShiftLeft => ins.ishl(a, b),
            Binary::ShiftRight => ins.ushr(a, b),
        }
    }

    fn compare(&mut self, comparison: Comparison, a: Val, b: Val) -> clif::Value {
        let (is_float, a, b) = (self.function.type_of(a) == Type::Float, self.value(a), self.value(b));
        let (of_words, of_floats) = match comparison {
            Comparison::Equal => (IntCC::Equal, FloatCC::Equal),
            Comparison::NotEqual => (IntCC::NotEqual, FloatCC::NotEqual),
            Comparison::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
            Comparison::LessOrEqual => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
            Comparison::Below => (IntCC::UnsignedLessThan, FloatCC::LessThan),
            Comparison::NotBelow => (IntCC::UnsignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
            Comparison::Ordered => (IntCC::Equal, FloatCC::Ordered),
        };
        if is_float {
            self.builder.ins().fcmp(of_floats, a, b)
        } else {
            self.builder.ins().icmp(of_words, a, b)
        }
    }
}

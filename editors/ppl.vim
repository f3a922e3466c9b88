" Colours for PPL in Vim and Neovim. Generated from editors/templates and the declarations.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,#,.,192-255
syntax keyword pplControl if else switch case default loop do for while foreach break continue setloopend finally failure try catch throw assert eval exit call return in as
syntax keyword pplDeclaring var const function createnode array storage definestruct functionstruct createstruct insertstruct delegate dlgt import struct
syntax keyword pplOperator sum plus sub mul div mod pow lt le gt ge eq ne and or xor
syntax keyword pplBoolean true false True False
" `syntax keyword` would take `display` for an option.
execute 'syntax match pplCommand /\<\%(' . substitute('set setkvp setconst getvalue get getname empty getresult argc funcname getargname isbuiltin funclist arg_array write write# writeline calc readline copynode del isexist length type getnodes getleaves isdigits isinteger iseven isodd isalldigits isallinteger gettoken realloc getbykey getk getbyname getn getbyvalue getv array.sum array.min array.max array.average array.first array.last array.push array.unshift array.insert array.pop array.shift array.remove array.clear array.reverse array.slice array.copy array.concat sinit sget sset ssetrow sinfo instancename dlgtinstance dlgtset dlgtcall callback savedata sd readdata rd readcode rc fdreadcode fdrc createpplcode createppl cpc display d displaynodes dn dd datanames dstree dstruct writearray swrite help importlist il init shell suspend resume start stop sleep cls version code strict showcode debugppl dbg traceppl log recreate sumdata withset Sum Sub Mult Div Pow PlusPlus Plus1 MinusMinus Minus1 LT LTEQ GT GTEQ EQ NOTEQ AND OR XOR CsvToArray ArrayToCsv ArrayIsExist ArrayIndexOf ArrayLastIndexOf ArrayForEach WindowSize GetToken', ' ', '\\|', 'g') . '\)\>\ze\s*[(;[:alpha:]"]/'
execute 'syntax match pplLibrary /\<\%(' . substitute('Array ArrayList Console Convert Csv DataFrame DateTime Dictionary Directory Distributions Environment Excel File Json Lpp MN_Numerics Math Matrix Path Peanut Plot Pprep Process Queue Random Regex Stack Statistics String Vector', ' ', '\\|', 'g') . '\)\.\k*/'
syntax match pplNumber /\<\d\+\%(\.\d*\)\=\%([eE][-+]\=\d\+\)\=\>/
syntax region pplString start=/\$\="/ skip=/\\\\\|\\"\%(\s*[)\]},;]\)\@!/ end=/"\|$/
syntax match pplComment "//.*"
syntax region pplComment start="/\*" end="\*/"

highlight default link pplControl Statement
highlight default link pplDeclaring Type
highlight default link pplOperator Operator
highlight default link pplBoolean Boolean
highlight default link pplCommand Function
highlight default link pplLibrary Function
highlight default link pplNumber Number
highlight default link pplString String
highlight default link pplComment Comment

let b:current_syntax = "ppl"

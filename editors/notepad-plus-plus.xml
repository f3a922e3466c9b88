<?xml version="1.0" encoding="UTF-8"?>
<!-- Generated from editors/templates and the declarations. -->
<NotepadPlus>
  <UserLang name="PPL" ext="scr ppl" udlVersion="2.1">
    <Settings>
      <Global caseIgnored="no" allowFoldOfComments="yes" foldCompact="no" forcePureLC="0" decimalSeparator="0" />
      <Prefix Keywords1="no" Keywords2="no" Keywords3="no" Keywords4="yes" Keywords5="no" Keywords6="no" Keywords7="no" Keywords8="no" />
    </Settings>
    <KeywordLists>
      <Keywords name="Comments">00// 01 02 03/* 04*/</Keywords>
      <Keywords name="Operators1">( ) [ ] , ; = &lt; &gt; ! ? : + - * / % ^ &amp;&amp; ||</Keywords>
      <Keywords name="Operators2">sum plus sub mul div mod pow lt le gt ge eq ne and or xor</Keywords>
      <Keywords name="Folders in code1, open">{</Keywords>
      <Keywords name="Folders in code1, close">}</Keywords>
      <Keywords name="Keywords1">if else switch case default loop do for while foreach break continue setloopend finally failure try catch throw assert eval exit call return in as</Keywords>
      <Keywords name="Keywords2">var const function createnode array storage definestruct functionstruct createstruct insertstruct delegate dlgt import struct</Keywords>
      <Keywords name="Keywords3">set setkvp setconst getvalue get getname empty getresult argc funcname getargname isbuiltin funclist arg_array write write# writeline calc readline copynode del isexist length type getnodes getleaves isdigits isinteger iseven isodd isalldigits isallinteger gettoken realloc getbykey getk getbyname getn getbyvalue getv array.sum array.min array.max array.average array.first array.last array.push array.unshift array.insert array.pop array.shift array.remove array.clear array.reverse array.slice array.copy array.concat sinit sget sset ssetrow sinfo instancename dlgtinstance dlgtset dlgtcall callback savedata sd readdata rd readcode rc fdreadcode fdrc createpplcode createppl cpc display d displaynodes dn dd datanames dstree dstruct writearray swrite help importlist il init shell suspend resume start stop sleep cls version code strict showcode debugppl dbg traceppl log recreate sumdata withset Sum Sub Mult Div Pow PlusPlus Plus1 MinusMinus Minus1 LT LTEQ GT GTEQ EQ NOTEQ AND OR XOR CsvToArray ArrayToCsv ArrayIsExist ArrayIndexOf ArrayLastIndexOf ArrayForEach WindowSize GetToken</Keywords>
      <Keywords name="Keywords4">Array ArrayList Console Convert Csv DataFrame DateTime Dictionary Directory Distributions Environment Excel File Json Lpp MN_Numerics Math Matrix Path Peanut Plot Pprep Process Queue Random Regex Stack Statistics String Vector</Keywords>
      <Keywords name="Keywords5">true false True False</Keywords>
      <Keywords name="Delimiters">00&quot; 01\ 02((&quot; EOL)) 03 04 05 06 07 08 09 10 11 12 13 14 15 16 17 18 19 20 21 22 23</Keywords>
    </KeywordLists>
    <Styles>
      <WordsStyle name="DEFAULT" fgColor="000000" bgColor="FFFFFF" colorStyle="0" fontStyle="0" nesting="0" />
      <WordsStyle name="COMMENTS" fgColor="2E7D32" bgColor="FFFFFF" colorStyle="1" fontStyle="2" nesting="0" />
      <WordsStyle name="LINE COMMENTS" fgColor="2E7D32" bgColor="FFFFFF" colorStyle="1" fontStyle="2" nesting="0" />
      <WordsStyle name="NUMBERS" fgColor="C75B00" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
      <WordsStyle name="KEYWORDS1" fgColor="8E24AA" bgColor="FFFFFF" colorStyle="1" fontStyle="1" nesting="0" />
      <WordsStyle name="KEYWORDS2" fgColor="1565C0" bgColor="FFFFFF" colorStyle="1" fontStyle="1" nesting="0" />
      <WordsStyle name="KEYWORDS3" fgColor="1565C0" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
      <WordsStyle name="KEYWORDS4" fgColor="00838F" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
      <WordsStyle name="KEYWORDS5" fgColor="C75B00" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
      <WordsStyle name="OPERATORS" fgColor="607D8B" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
      <WordsStyle name="FOLDER IN CODE1" fgColor="607D8B" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
      <WordsStyle name="DELIMITERS1" fgColor="B71C1C" bgColor="FFFFFF" colorStyle="1" fontStyle="0" nesting="0" />
    </Styles>
  </UserLang>
</NotepadPlus>

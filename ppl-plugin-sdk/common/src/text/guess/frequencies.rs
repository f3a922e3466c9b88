//! How often letters follow each other. Written by `frequencies.py`, which counts them in the word lists of
//! Robyn Speer's wordfreq and, for languages that it lacks, in the translations that Debian ships.
//!
//! A list of letters is cut by `|` into tiers: the first costs 1 bit, the next 2, and so on. An alphabet has
//! a row for each letter, which starts with it and lists what follows it. `_` is a word's edge, and the row
//! `1` lists the words of one letter. The rows are sorted.

#[rustfmt::skip]
pub const FRENCH: &[&str] = &[
    "1|||à", "_||dpré|acms|efilt|bghnovçê|jq|u|âœ|kî|zè", "a||ilnrt|cp|_bgmsuî||dvçï|fjoyé|që",
    "b|l|airé|eou|â|sê||bè|îûœ|jt|cmnvy", "c|o|ehi|artué|cl|èô|_|œ||qsâê|ky", "dé||ei||aoru|_è||sû|hî|gm|ô",
    "e_||nrs|m|u|clx|ptv|aizç|fg||jq", "f|i|fré|aeo|_lu|sèê||â|û||üœ", "g|é|aeir|lnu|oè||gâê|my|_|h|stî",
    "h|é|ae|ioèô||ruyâ|l|ê|_œ|m|n", "i||nost|erè|cdflmqvé|abgp|_||x", "jo|à|eu|é|a||||_ü", "ki|é||a|ho",
    "l|ei|é|_aloè|uà|t|g|syâô|m|cnp|d", "m|e|aié|opê|mè|bu||_ny|â|t|sôûœ",
    "n|t|_é|ceins|adgo|fç|quv|è|lrê|mœ|ô", "o|n|r|ilmpu|cs|_bdgqtùû|y|véîï|fhoxèë||jk",
    "p|r|aoé|elp|hiuè|t|êô|â|ç|sy|_", "qu||||||||û|a", "r|eé|ai|_o|tè|mnrsê|cdgvô|uâç|lpq|û|bhy",
    "s_||é|eist|aopu||cy|mèû|flrœ|q", "t|_é|eir|a|su|hoè|tô|ê||â|cm",
    "u||ert|ilsé|_acdmnpvx|b|gê|f|yè|h|qëï", "v|eé|io|ar||uèê|||ôœ|y", "x|_p|ité||c|aeu|y||oè|x",
    "y|sé||cp|_aegmn|dr|tè|lo|b", "z_||é|i|aoè|e|bu", "à_", "ât|c|g|lm|n|b|qs||p", "ça|o|u|||||à",
    "èr|s|m|cgnt|lv|d|bq", "é|_|ers|ct|dglmnpv|abf|joq|u|hé|iâ|ç", "êt|m||c|v|ln|q|p", "ël|||_|n|t",
    "ît|n||l|c|m", "ï||_nqst|cdel|fv|abrw", "ôt|l|m|n|p|||_", "ù_", "ût|r|_|l||c|n|m", "œu|||i|||t",
];

#[rustfmt::skip]
pub const GERMAN: &[&str] = &[
    "1", "_||fg|abkmsuvü|dehlnprtwz|äö|j|cio|qš|xyş|áāčđžḩ",
    "a|u|nrt|_bl|cghms|dfk|aipvyz|jwxß|íïðñčğšž|oqçşţșḩ|áâôúḑḥ",
    "be|||a|hilruäü|_os|gtéö|bjkwyæāī|záìíə|dnpvúūắ|fèëóă", "ch||k||||ao|i|_euáó|síôə|lréăē",
    "de||ai|_r|luü|ostä|cgnwö|hméī|bdjkā|fpzèêíóôúıə|qvyáâăěūư",
    "e|nr|_|il|s|bfghmt|w|dkpußä|cvxzö|ayñ|eoș", "fü||e|frtä|lnu|_aisö|go|hjzé|kw|mpā|bcè",
    "ge||_|lrtü|su|aikä|b|noyö|ghm|fjáðāħ|wėə", "h|e|_lrä|tö|ais|nuü|kmo|gwā|fé|bjvzáíī|dhàãòóôú",
    "i|cg|nst|e||_bdlmo|fkrv|axß|pzéöčš|hjqwyáäèðóņ|âãêñļşųžșț", "j|aä|ü|eu|_ioö|áóõā|dē|hmnrstvyæèéíúčīšū",
    "k|e|ö|_agltü|inorsuä||hkwz|méý|bfáâíúāıšə|cjpvó|yåèëėļūŭůɛạ",
    "l|i|täü|_elö|as|bu|dfknoá|gmwé|pvzí|chjóāīıū|yâëčėšə",
    "m|e|äöü|amp|_iot|blu|dséā|áí|ghnryòě|kwzèóī|fqxãåëôøýăēėġşžț",
    "n|_g|d|et|ins|afklzäöü|hu|bcov|mrwí|páéā|jyčīū",
    "o|r|ln|_mps|bcdgtuß|kv|af|hoyzčš|iáž|ejwéğ|qxöüăćĕșḍṙ",
    "pr||f|aeoä|iltu|_hpü|sáö|éíú|cyóõāė|dgnwčř|kvàīļ", "qu|||aāī|_i||đşə",
    "r|_|e|stäü|adfgiklnuö|howz|bcmpr|v|áéíðā|j|qyóúīū", "s|ct|es|_|ipäü|afgu|dlwz|bhkmovö|nr|yáãé|jāī",
    "t|_e|i|zäü|alrst|h|ouö|gny|fmvwé|ckáíā|bjpàóī",
    "un||rs|f|lm|_acgptß|bdeik|záé|hvwí|qðšžả|jxyâäñóüčġşţșḩậ",
    "ve||o|iö|a|_|ä|cnpráéíĭ|lsuyõýāčėĩī|jâæóşšũžə|d", "wä|ü|e|aiö|o|u|ā|_áèé|s|bâãīḩ",
    "x||_ait|eopu||câíı|gkyáó|s", "y|p|a|_gs|moruā|jkyáéêıūǒ|deiltíóúĭő|hnâçèðšţəḑ",
    "zu|e|t|lä|_iöü|a|ow|bpá|cfgksvāə|jnzèéīı|rîóùúăő", "ße||_||it|bkl|grsz|a|hp|nu", "à_||y|hnou",
    "á|_n|r||clps|dgtá|hikmvwyz|abefxà", "â|n|lry|amt|cdgiuw", "ão|_|||eip",
    "ä|n|hrt|cglsu|df|im||bß|pqz|_eä|ov", "ær|||flð", "ça|o||emı", "è|_rs||gvw|celnozè",
    "é_||n|lrst|dkm|bce|afgjoquvxy|hzéï", "ên|_||lmu", "ë_|s|ru|t|n", "ìn|_|ct", "í_||an|kos|br|glmpvč|etž",
    "î|_n|dlș", "ï|_|amnr|bd", "ð|_au||i|s|be", "ñao||e||u", "òn||ar", "ón|_||art|cdgls|bp|o",
    "ôn||_mt||chô", "õ|r|eghl|nou", "ö|s|gnr|cfhtß|l|dp|m|_kw|bv|iz|eoy", "ú_||an|bjprs|cmtzðú",
    "ü|r|bchs|glnt|df||mp|_||ek|i", "ý_|||cdrt", "ā|n|_r|dl|hkstzţ|bgjyḩ|cşʻṣ|impvwḑṅ", "ă|lu|_ns|giryș",
    "če|a|i|_ku|rí|nv", "đ|iắịồ|à|e", "ē|nr|kz|js", "ė_|d|nsž|gt", "ě|jsř|_lčž", "ğ|d|_s|aclru", "ġa|_|iġ",
    "ħa||ru", "ī|_y|n|glrs|dtvā|bcfkmzḩ", "ĭ_|ḥ", "ı|_r|n|kl|mqtuyzğ", "ļu|aā", "ře|ií",
    "ş|a|_ei|ruə|fghkloāı", "š|ik|et|_aoč|mu|npvēķ", "ţ|_i|r|anáīūḩ", "ū|bk|rt|ds|_fhjmyzţḩ|g", "że||aiu",
    "ž|ei|_au|n|djlyď", "ș|_t|eio|acl", "ța|_i", "ə|nr|l|_bdkms|cqyzç", "ḑ|_ā|ar", "ḩa|ā|m|_u|irw", "ảin",
];

#[rustfmt::skip]
pub const SPANISH: &[&str] = &[
    "1", "_||acp|demst|fhilrv|bgjnoqéú|á|u|íó|k", "a|_|crs|lmnñ|bdt|pí|fgquvz|hyú|ej|ié",
    "b|i|aelrí|o|uáéó|sú|t|||djv", "c|aio||u|certíó|lá|hné||ú||d", "d|ei|aoí|ru|éó||má|_|q|vú|hj",
    "e|s|nr|_cñ|dglmx|aboptvz|fjqíó|u|h|eyú|i", "f|i|eoí|aruá|é|lóú|||g", "g||aeiru|oíóú|é|lnü|á|||_ms|h",
    "ha||ií|eé|ouáó|ú|||_t", "i|có||mnst|dlré|fgzñ|abopv|eá||qu|_jx", "j|aó|eoué||i|á|íú", "ki||í|é|aeú",
    "l||aeioí|_ló|tuáé|gv|cdm||bps|fú", "m||aeioá|bpé|uíó|ú||_||n|s", "n_||t|di|aceos|fgvíó|uzáéú||m|r|ny",
    "o|_|lnrs|m|cdg|bpt|fv|aeíñ|hjoy|qxé|iz", "p|a|eor|ilu|cáú|íó|sté", "qu",
    "r||aeáí|io|_mtéó|cdgru|bqsv|npú|l|f|z", "s_||eit|p|auí|coéó||fmáú|lq||bdrvã",
    "t|i|aer|oáíó|ué|ú||b|_l|mn|c", "u||celé|inrsí|abdmptá|ñ|gy|_fó|jz|qv|h", "v|ei|aoí|é|áó||u",
    "xi|p|t||c|_á|ahíó|eo", "y|oó|u|e|aáú||s|_r", "z|_aó||á||ú|moq|e|c|bz",
    "á|_ns||ct|fglmr|bp|vx|iquz|ej|dñ|h", "é|_|nrs|cl|dtx|fgimp|ab|ju||v|e",
    "ía||_|cnst|do|fgmr|b|epvz|q|l|j", "ñao|||e||í|ió||u|é", "ón|_|||lm|grs|dpvx|ct|f|b|j",
    "ú|n|bls|_mt|ap|c|der|ñ|o|fhjz", "üe||í|i||l",
];

#[rustfmt::skip]
pub const PORTUGUESE: &[&str] = &[
    "1||||é|à|||||á", "_||cp|adeimnstv|flr|bghjoá|ú|quàéíó||zâô|ê", "a|_ç|s|lmnrt|d|bcgpví|u|fizú|jqé|o|x",
    "b||aeilré|ou|sá|êí|tvóôú|ã||djm|â", "c|aio||rê|eu|lí|hntáâçéó|ã|ôú", "d|ei|ao|u|ráãê|éíú|mó|vô|â||õ",
    "e|s|nr|lç|_cgimtx|adfopv|bq|uãíú|ezó|jõ", "f|i|aeo|ruéí|lá|ãó|âô|êú|||ü",
    "g|iu|ar|eoê|léó|náãí|â||mõ|_dú|ôü", "h|iá|aeã|oõ||éó|uí|êú||râ",
    "i||acno|mstç|dl|efgrzã|bpváê|_õ|xóú|qâé|j", "já|u|o|ae|ú|ã|ó|é|iô", "k|aié|á|ê",
    "l|i|_a|eouáí|ghtéó|cê|mvâãô|bç|dnsõú|f|lp", "m||_aeio|bpãé|uáí|óú|êô||â|õ|n",
    "n||citãç|ds|aefgá|hovíóú|uéô|ê|_jqâ||z", "o_||s|nr|clm|dpt|bguvç||aefioã|xí|jáé",
    "p|or|ae|i|luéóú|áçí|stãôõ|ê|câ", "qu|||ü", "r|i|ae|oá|_mtçíó|cgrsuvãéê|dâ|bnqô|fpõú||l",
    "s_||t|eisã|apó|couáéí|fõ||lmqê|g|bdnú", "t|i|aerá|ãéó|ouêí|â|ú|ôõ|ln",
    "u||l|ainrsçéí|_bdeptê|cgmá|o||fxã|zâ|jq", "v|eio||aáí|ãéê||uóô||â||r", "x|ip||cetãé|í|_aõ|áó|o|ú",
    "za|||_eioã|éêôõ||áâí||bmq", "às|||q", "á|_r||gstv|cl|bdfp|qux||n|m|z", "ân|m|||||||o", "ão||||_|e||s",
    "çã|a|oõ|||||u|ú", "é|m|_r|cdst|il|gnpu|x|v|bf|o|a", "ên|_s|m||||x|beu||al|r",
    "í||cdnstv|l|_afmpr|bgo|z|qç", "ó|r|_s|dglpx|cit|bnv|mq|f|||e", "ôn|m|_|s|r|dlo|||fq", "õe",
    "ú||bdlmns||crtv|p|_jz|g", "üeê||i||hlí",
];

#[rustfmt::skip]
pub const ITALIAN: &[&str] = &[
    "1||è|||||é|||à", "_|p|c|adms|efgilnrtv|boqué|hàú|j|è|íò|xá", "a|_|clr|mnt|bips|dfguvç|qíï||jzó|eñ|hoè",
    "b|i|lé|aer|bouàè|sù|íòóú|_dtv|mì|á|j", "ci||aho|_|cer|stuà|léíò|nèó|ìú",
    "d|ei||aoruì|àè|_íòó|méú|s||dhvù|q", "e|rs|n|ct|dglm|_apx|bfovz|iquï|eçò|ó|hàíñ",
    "f|i|aeo|fr|uàèí|lò|éó|_|sú|ùü", "g|i|aer|u|lnèúü|_go|àíòó|hs|ù|cmì|é", "hé||iè|ae||u|oà|ò|í|_|má",
    "i|t|có|aenù|lmsvà|bdorxò|fgpq|uè|_zç|ú|á", "j|aou|eà|ú|||ió||é", "ké|i|hí|è|_jlt",
    "l|i||aeltàí|_ouèò|gsìó|çé|cdmv|bú|npáù|z", "m||aeié|_bopà|uèí|òóú|ms||fná||ü",
    "n||cit|_adesç|go|fuvèéò|nzàíú|lqyó|jáì|ù", "o||lmnrs|c|bdptv|_giè|f||aho|jkuï|eqxzàãçé",
    "p|ei|or|au|l|àú|cpèò|t|séìíó|_ç|n", "qu|||ü", "r||eià|acoò|_rt|dmqsçèéí|gnu|blpvìó|fú|ù|z",
    "s|_|it|aesì|cop|uó|àèéíò|fgù|lmú|dqváã", "tà||i|aert|_ouíò|èé|sz|jóù|ú|láì|mn",
    "u||nò|acerstè|bilmpíï|dé|_àì|gó|oz|fáñ|hç", "v|ei|a|orí|é|àèò|v|u|ì|_á|ló",
    "x|iò|epí||_tè|acà|ó|hoé|sú", "y|aà|eoó||é|kuí", "z|_ai|||áò|zàó|e|oq||mí",
    "à_||||cnrs|t|fglmp|bvx|dqu||hi", "án|_|ls|r||evzñ|d|gm", "ão", "ça|_|o||ó|uàò||||m",
    "è_|n|s|cr|it|dgmpx|fl|v|bu", "é_s|||||n|iru|l|mt|epx|cq", "ì_||||||||pt",
    "í|_|cnst|l|adefm|go|bprv|q|x|k", "ï|nt|ds|cl|_bm|a||er", "ñao||e|||i", "ò_|||r|gmn|lps|bctx|dfq||v",
    "ó_|||n|s||cr|mp||l|bd", "ù_", "ú|_bs|ln||mrt|pv||c|dñ|iq", "üe|è|í||il|r||t|s",
];

#[rustfmt::skip]
pub const DUTCH: &[&str] = &[
    "1||||||à|||áé|ƒ", "_||cgé|abiops|efhmrv|djknt|lwz|óü||è|uá", "a||lnrt|uzëï|_cf|bovç|ms|dgpw|hiîñ",
    "be|r|ai||o|è|j", "c|i|aho|eru|lè|t|í|éó|ô", "d_|ei||oru|aé||táü|í",
    "e|_|enrë|ï|ls|cdfgkmtzé|io|vü|awx|yñó|u", "fi|f||_oré|e|a|dü", "ge|i||o|_dr|aué|óü|tê",
    "h|eé|aiè|_t|n|y|ráâç", "ië||n|cest|d|fglrvè|bm|_o|xz|ó", "jo|e||u|àöü", "kr|é|o|_ein",
    "l|ei|_o|g|l|aué|bdfâ||à", "m|ae|im|oü|páé|_", "n_||it|acde|s|gv|fnoqçé|áèó|u|hzíú",
    "o||efnr|klms|_adpvëö|citï|gu|bz|ğ", "p|ar|io|e|lté|g|hy", "qu",
    "r|e|adi|_|cgors|mnvé|htí|fluyè|bpz|ká", "s||_eit|crs|lopyé|jknã|má|auú", "t|ei|_ar||hté|osu|lw||cóü",
    "us||rï|cenpê|t|_áü|d", "v|e|ailéó|||o|í", "w|aeé|d|áè", "x|aeip|_", "yr||gs|o", "zi|_||eó|oéü|aá",
    "à_", "á|n|_lrtx||vá", "ân|t", "ão", "ça|o|e", "è|_r|n|v|mt|cls", "é|_né|||l|crst|m|bo|eju", "êt|n",
    "ë_|ln||r|ei||tvxz||df", "ía||go|ce", "ît", "ïn||s|e|dmrt|_b|l", "ña", "ó|ró|_|fg|kmn|c", "ôt", "ör|p",
    "ú_s", "ü|bn|lr|ms|hp", "ğa",
];

#[rustfmt::skip]
pub const SWEDISH: &[&str] = &[
    "1|||||||||å|ö", "_||fs|bghlnpvä|dkmrtåö|aiou|j|e|||c", "a_|r|n|d|glmst|v|k|fp||c|bhu",
    "b|e|äö|lorå|aij|uy||b|||_d", "ck||||h|ei|acé||y|ou", "d|e|_a|räå|disö|l|jntv|fgkoé|bhm|pu|c",
    "e|_nr|t||ls|dhk|bfgm|v|jpå|cx|eu", "fö||rå||atä|fo|lu|ij|_v|eé", "g|_|aeå|ortö|gsä|hl|dn|i|fk|uv|bm",
    "h|äö|eå|j|a|_ou|i|y|t|hl|m", "i|gn|s|l|dfktv||_cehoräö|m|p|ab", "jä|a|ö|el|du|_|nost|k|||éü",
    "k||aetäö|_lors|nv|iå|u|y|bfh|mé", "l||alä|_deisåö|jtv|nop|fkmu|ghr|b|y|é",
    "m||äå|aeimnö|_forst|dghlp|j|bvé|uy|kü", "n|_|dg|ainsäå|ekt|v|fhloö|mu|by|j|pé",
    "o|nr|mt|cl|dps|_ekvä|bfgj|hx||ö|u", "på||p|_aer|lnot|isä|mu|fghv|jö|c|ké",
    "r_|||aesäå|dntö|fiklr|bghjmouv||p|y|é", "s|t|_äå|k|aejlvö|mnps|fio|ry|bhu|cdg",
    "t|_|aet|rä|isåö|v|jlnoy|fgm|u|bhké", "u|t|np|dlmr|_ks|fv|b|cg|||ai",
    "vä|e|aå||_ils|r|dgk|fntu|bmoö|v|h", "xt||ae|jlå|o|_fi||h", "y||gnrv|_cl|adkst|bfmå|h|eopx",
    "ä|nr|l|gst|kmv|cd|fpx||_||h", "å|_|gnr|lt|dks||ev|h|bmpå|af|j", "é_|n|e|||m|ar|t",
    "ör|||ksv|dgjlmnpt|_||f|ac|beh|ö",
];

#[rustfmt::skip]
pub const DANISH: &[&str] = &[
    "1||||å||||||ø", "_||fps|bghmnv|dklotåø|airu|eæ|jé||c", "a|n|glrv|_fk|dmst|b|ap|ou||c|j",
    "be||ø|lråæ|_anot|ijy||s|bmu", "ci|h|ae|oæ|yé|k||ø", "de||_|irtø|as|fglvå|bdæé|hmnoy|kp|j|u",
    "e_|r|n|lst|d|g|kmv|bfhp||ijuå", "fø|o|å|tæ|r|aflu|eghs|_|djyé|ip|bvü",
    "g|_e|så|jtø|gr|hinæ|al|dov|u|by|fkö", "hø|å|eæ|aj|u|_ov||i|h|é", "i|gn|l|ds|krvø|_eft|mo|å|ac|h|bp",
    "jø||eæ||_|dnotå|arsy|lu|b|hö|fg", "k|e|_jø|kotæ|lnr|aså|i|uv|y|mé|bdf",
    "l||eiæø|_gså|adlt|fpv|hjo|bkmy|nru||é", "m|å|eø|imæ|_art|fops|bgh|l|djnuvü|kö|yé",
    "n|_|deg|nsåæ|itø|hko|l|abf|ruy|cp|mvé", "o|gr|mp|nv|l|d|_fks||t|b|ci",
    "på||er|ø|_npæ|flotu|ams|ghi|k||v", "r|_e||stæø|diknå|glr|ahm|bfouv|p||jyé",
    "s|t|eåø|_kæ|lmp|asv|fijno|d|bhruy|g|cé", "t_|e||rtåø|isæ|a|ln|fjov|gu|hkmy|bdpé",
    "u|n|dlt|mrs|v|abfkp|gø|_huæ|ej||i", "væ|e|å|in|_|adflrø|gos||h|kmtv|b",
    "y|e|_rt|dkns|agl||fpv|bh|oå||im", "å_|r||dl|enpst|bk|gv|f|h|m|iå", "ær||ln|gkst|dv|m|bf|_cep|i||ou",
    "én|_|t|er||m||ds", "ör|_|nt|l", "ø|r|d|klnsvy|bgjmpt|_|ef||||hi", "ün|r|l|bg|s",
];

#[rustfmt::skip]
pub const FINNISH: &[&str] = &[
    "1", "_||ktv|ejlmps|hnyü|irä|afõ|bš|go|du|cö", "a|_|t|dilmns|abkrv|põ|hjuš|g|oü|fzç|ey",
    "b|_ao|i|er||u|hlt|nväüā|cm|j|y", "c|iuô|dh||k|ao|e", "d|_e|a|iuäž||lsv|fjmnry||opõöü|gkāī|t",
    "e||_lnst|eimr|dhkv|bgä|ajp||fyž|uå|üš", "fa||r|i|koäö|efguüā|y||lé|jt",
    "g|aiu|e|_n||hlm|rv|oyā|kpsäôõ|ö|å", "h|e|itä|djy|m|ako|õü|_hnrvöā|luō|séī|w",
    "i|s|_nt|dklm|eivä|r|abghjp|ö|fo|š|yõ", "jä|a|eu|||io|yõö|||kmā|v",
    "k|ä|eis|_u|akoyõöü|l|rt|m|hv|nāš|f", "l||eilä|jtõ|_aköü|dgmuy|osv||p|hž|bíòāō",
    "m|iä|e|abm|y|_npõ|u|korsö||våéāš|t", "n|_|eä|dint|aks|guy|õü|pvö|lo|cfhjm|īš",
    "o|l|n|_iors|dgkmt|hp|ajv|efuy|bwä", "p|ä|ei|põ|_aruy|ostöü||lm||ī|kn",
    "r|i|ag|ejktvä|d|_orsyü|bmpuõ|hnö|ā|léíōš", "s|t|_eiä|sü|ky|auõ|o|pö|jmnv|hlr|ãā",
    "t|ä|_ae|ituy|möü|ksõš|lo|r||hjnv", "u|s|_dn|tu|lmpr|aeikv|bghoš||õ|z|j", "vä|õ|ai|e|_|ou|y||ü|rö|nā",
    "wi|tz||ä|a", "y|t|ö|hklmsvy|_dnrä|i|jp||eā||é", "z||_egjnsā|||ü", "ä|_|nrä|ilst|hkmy|v|ej|dp|bo|ag",
    "å_|l|||b|hkr|n", "ça|o", "é_|lu||mn||t|e", "ínv|||||a", "ôht", "õ|it|np|hr|lu|es|jm|gkv||zäõ|bdo",
    "ö||_nstö|ikry|dlm|hjpä|v|aeu|ü|b", "ü|hm|lsü|kp|nr|b|_dg|t|aef||š", "ān|r|_|b|dhlmpty", "ī|_s|km",
    "ō|grsz", "š|ai|eou||kv|_mt", "žai|||eu|op||k",
];

#[rustfmt::skip]
pub const ICELANDIC: &[&str] = &[
    "1||||áí||||||ú", "_||sþ|afhlmv|bgknrtá|dejíöú|opuæéó|i|yý", "a|_rð|n|lm|fgsu|kt|bv|hp|dí|eþ|jxá",
    "b||ræú|aejloó|iuyáíö|ý||b|_sv||n", "d|ai|_uó|s|dræ|eáíöý|bjlnv|hmú|gotþ|fy",
    "e|i|gnrð|s|flty|km|v|bp|x||_douó", "f||r|aeijlnué|_osáæðó|työ|í|bfm|hkvú|dg|þ",
    "g|a|_u|eir|gjlnstð|æóö|fmváí|bú|dko|yþ|h", "h||aeöú|jlrváæé|uó|io|ny|í|ý|_",
    "i|_nð|r|s|klt|fgm|p|||bh|dv", "j|aáóö||uú||||ei|æ||o", "k||aiu|_jkrv|elnostó|yáíö|mæúý|dfh|||b",
    "l||ae|_diluí|fjsáæö|kotvóý|bgméþ|hnpyú|r", "m|_|aei|á|stuæö|bjkléíó|dfhmy|orúþ|gný|pv",
    "n|_|adn|gisu||eotáæúý|lí|bfjkmrvó|hö|éþ|z", "or||knð|ft|lms|gp||dv|_by|h|xë",
    "p||apu|_ilrtá|ensíó|éö|fghmoæú|jyþ|bv|dký|å", "r|_|i|að|efnsuáæí|gklrtéóú|bjmö|dhopvý|y|þ",
    "s|t|_k|ails|jvéí|emouáæóöý|dfnpú|bhry|g|þ", "t|_|aitu||jræíóö|elv|hnosú|bfgkáý|myé",
    "u|_mr|n|ð|gls|p|t|bdfkv||hþ|e", "v|ei|aæí|ö||oré|u|_á||ó", "xt||ilí|a|_euá|v|nö",
    "y|nr|gk|fltð|j|s|_i|mpþ|d|a|ov", "á||_lrt|nsð|fhk|bgim|auvæ|p|de", "æ|rt|kð|glmn|fs|dj|_pv|i|||bx",
    "é|lrt|g|_|k|fsuð||n|||b", "í||knsð|_fmt|lu|abr|gþ|e|dhpvó|iá|o", "ð_||aiu||s|lr|befghjnv|kmt||d",
    "ó||lnrtð|kms|_fp|ghv|abu|iþ|d|eá|jxæ", "ö|lr|fgn|kð|mt|_s|p|dx||u", "ú||_nrst|al|ikmð|p|dfguv|b|e|x|o",
    "ý|rs|jn|mtð|_l|k|dip|gv|bf|á|auyó", "þ|ae||ijrváó|oæú|uyéý|í|ö|||_",
];

#[rustfmt::skip]
pub const POLISH: &[&str] = &[
    "1", "_||psw|cdkmoz|bjnrtuśż|g|ailł|f|ehź||óć", "a||_ł|cdjmnć|klrstwż|bgpzńś||fuź|i|a|o",
    "b|y|ię|aor|_eluóą|sł|n|cjk||mw", "c|iz|h|ey|_ajo|óą|uę|n|ktł",
    "d|z|ao|nł|_ekuyąę|cjrswóź|bdlpż|im|||g", "e|_||cdgjmnrsś|kńż|bltwzćł|pź||af|ou",
    "fi|a|o|eru|l|nę|_óą||kéü|y", "g|oł||ailró|_nuąę|de|w|||mz", "h_||ao|cę|iwół|r|enu|yś|ą|m|ż",
    "i|e|_aę|ął|csć|knowś|dlmuóż|jtzń|bgr||ip", "j|ą|_aeę||suś|dmnw|coró|bk|p|iltż|g",
    "k||aiot|rsuół|_ąę|nż|cl|w||bkś", "l|ei|an|oąę|u|_ck|s|mtó|bgwż||l",
    "m|_i|aoy|ó|eu|nęł|ką|pś|rs|bc|dtż", "ni|a|o|eyą|tę|kó|_dnsu|cfg|ż|w|z",
    "o||_dwś|bns|cgklmprtzłż|jń|||fć|iź|ho", "po|r|i|aó|eł|nu|clsyę|_|tą|k",
    "r|z|aoó|ey|ę|cntuwą|_dikms|gł|pćż|bś|lr", "s|tz|i|kpł|aoą|nuyó|ew|_cję|m|f",
    "t|a|rwó|eoyę|knuą|_ł||ilp|c|s|fm", "u||_jż|cdms|bgknprwł|ltzś|a|ć|fń|oź",
    "w|i|_ay|o|ensół|crząę|dkp||tuś||l", "y|_|cł|mswć|jkntś|bdgpż|lrz|o|ńź|f",
    "z||aeiy|nąę|kowł|_cdgmru|bpt|jó||ls", "ów||r|bdjlł|cż|gtź|sz|k||pć", "ą_|c|d||gtzż|ćł|ps|ś|bk||w",
    "ć_|||||||mw|bd||f", "ę_||cd|kt|pśż|bgszł|ć|l|ź|w", "ł|_ao||euy|ą|knó|bcę|pt|gmsż|d|wz",
    "ńs|_c|||||||km|b", "ś|c|_lwć|mnr|||p||b", "ź|_n|d|clmrwć||b||ń||ek", "ż|e|_ny|ao|dks|clą|bu|óę||i|m",
];

#[rustfmt::skip]
pub const CZECH: &[&str] = &[
    "1||||||||||č", "_||npv|dkmsz|ortuč|abchjlúšž|efiř|gľ|ď|ť|áíň",
    "a|_||djklnstv|mrčťž|bchpzš|u|gľř|fďň|ix|oú", "b||eor|ailnuyíě|áý|_csčř|djk|véúľ|mtšů|hzž|äň",
    "ch||eik|í|_o|ant|uéů|vú|lť|my|á", "d||eno|aiáíě|_lruyz|kpsvů|cméôúý|bhčľňřš|dtĺ|ž",
    "e|_|n|djlmr|ckstvč|bhpzľšž|guďň|foxřť|aá||ú", "f|i|aeor|u|áéó|_lty|íľ|kú|gů|ü|fěř",
    "g|i|aer|louáó|ny|_é||híúů|d|mř|ľš", "h|_o||lrá|anu|etvyéýľ|i|ckřšů|mú|íôĺŕž|dčň",
    "i||_e|aclnt|dksvčť|muzášž|ijoprí|bfghéó||ř|ň", "j|e|_íú|ainš|má|dlosv|tuč|bhkrů|pzď|có|jňž",
    "k||ao|_rtuyáéý|el|vú|dnů|cóôčřž|imľ|íň|ksz", "l||_aeio|ná|uéí|kyýš|stú|hóů|bcmň|vzčž|lô",
    "m|_|e|aiouáě|ní|lyéôů|kpäý|bcrsž|tóúňř|čŕš", "n||aeáí|ioéýě|y|_kstuú|cdnč|šž|fgzů|vó|m",
    "o||_v|bdmrsu|klntzčž|chjp|ľřš|fg|ň|ď|ať", "p|or|ř|ael|iá|uíôěšů|ns|_tä|cyéúý|kóň|čĺľ",
    "r||aeoá|i|_nuéíý|mstvyů|dgkúčšž|chpóô|lz|bfť|ň", "s|t|k|lop|_aeinvíúť|my|cuá|é|dfrů|bhôýľ|sóč",
    "t||eo|_ainráí|kuvéýěř|yú|lsů|óš|cm|bň|ôčď", "u|_||djtž|klmprsčš|bchnvzá||ďť|fľř|aox|gň",
    "v||ae|inoyáýě|_réíš|lz|ksuäů|čřž|bcdhtôúď|pň", "x|it|pu|n|í|eko|_a|céů||há",
    "y_|||cstš|bhmpž|dknruvzčť|jlř|ň||o|gú", "z|a|ná|dev|iklopí|bhmru|_syóřšů|jtúýť|cé|ľň|č",
    "á|_|lv|cdmnrst|kz|hjpčšž|bř|ľ|u|ňť|gď", "ä|tč|_zť||s||dk||n||i", "é_||hm||nr|t|dk|flszč|cpřž|gv",
    "í_||m|ckt|nsv|dhlprzšž|bjč|řť||ľň", "ó|n|dpr|glm|bz||ct|_f|j|ž|č", "ô|sž|lv|bjrz|cd|kt|ň|hľ|pš|mč|n",
    "ú|_||cdprstč|kzť|blnvšž|hmř|f||jľ", "ý_|c|m||rsv|bhktzš|dlnpž||j|uč|ť",
    "č||aein|koí|_lt|uáš||rsů|bcmú|ň|v", "ď_a||||motž|u|á||k", "ě|_|lt|jkn|cdmrsž|hvzř|š|pč|ď|ť|ň",
    "ĺž||bpň|||n|htz|k", "ľ|a|_kou|mn|svú|b||tň|čš|r|g", "ň_|a|ou||s|kt|hů|má|||c", "ŕt|ň||m|dnsčš|bz",
    "ře|ií|||_aá|s||knouů|b|mt|hlvč", "š||eití|_akl|nop|ušť|v|héľ|msá|c|rň", "ť_||a||o|||uá|dkmrt||f",
    "ů_||ž|jlmsv|bz|dr|ck|hnčř|t|ň|š", "ž|ei|_|dní|ako|bsuá|š|ltň|cméď|rů|ľ",
];

#[rustfmt::skip]
pub const HUNGARIAN: &[&str] = &[
    "1||||||||ő", "_||k|efhmstvé|abijlnrá|cdgpöú|ouíü|zóő", "a|_|lnt|krs|dgjmpz|bi|uv||cfh||oéú",
    "b|ae|b|_iá|oóő|lréí|suöü|dkúű|jn|f|v", "cs|i||éí|_ehá|o|kz|ac|bnrv|mtu|óúü",
    "d||_eé|aioáő|jtíóö|mnrsuv|bkü|hlz|dpú|fű|y", "e||glnt|_kmrsz||dv|bhijp|cfu|á|aoxíó|eé",
    "f|e|oé|iöő|áü|_aru||jóúű|fl|gny|v", "g|y|_e|aiáé|o|bglnrstíó|fhjkvzöüő|puúű|cdm",
    "h|aá|eo|éí|i|óúő|_nuöüű||||msy", "i|_|s|dkln|agrtzáó|muvé|be|cfhopú|j||xíü",
    "j|á|aeó|_éö|tuü|dlnorsú|j|fzí|bcvű|hkp|im", "k|_|eéö|aio|áü|krtí|blsuó|cnő|vú|hmpű|fj",
    "l||_eá|alté|ikmnyóő|dgjosvö|huíü|cf|brzú||p", "m|e|_áé|aio|uű|blíóú|mpz|rstö|nü|fjk|dvő",
    "n|_|y|aeiktáé|d|cnoöő|glsuz|bfhíü|jvóúű|mpr", "o||klnrstz|m|dg|bv|c|p|fhj||aoxé",
    "p||eoá|_aré|ijlpsíü|ctuvz|óő|bhknöú|f|dm|gű", "r||et|_aoáé|dimsóüő|jknrvzöű|bcghluú|fí|p",
    "s|_z||eáé|aiost|íő|bkróöúü|mnpuv|ghlű|df|c", "t|_|e|aotáé|óöő|isu|bhjklnrvíúüű|m|y|cf",
    "u|t|lns|dkmr|gá|h|pz|b|j|_có|aefv", "v|eá|aié||_o|íő|töü|bjrvű|fnsó|kuú|h", "xi|u|_|kt|p||or",
    "y|_|e|aiosáé|tvü|bhlmzíóöúőű|jknru|f|dg|p", "z||eá|_até|inosíóöüő|dlz|bkuv|ghmprú|ű||f",
    "á||lnrst|bg|kmz|_cdjv||ip|hu|af|áéí", "é|s|glnr|kpt|vz|_bdm|h|j|c|i|é", "ít||rv|gnz|jm|ls|cp|dk||b|_",
    "ó|_|l|bdkrst|gn|ijpvz|afm|c|h||eéó", "ö||lnrstz|bkv||dgm|||chjp||_",
    "ú|_j|glt|rs|nz|ck|bd|av||fhip|má", "ül||kn|gt|z|rsv|d|m|_h||f",
    "ő|_|ls|krt|bdiz|ejnv|afm|gp|hoáí|cú|é", "ű|_|knv|ls|ejrtz|b|afgh|c|||ú",
];

#[rustfmt::skip]
pub const ROMANIAN: &[&str] = &[
    "1", "_||csî|adpr|befimntvş|glouș|jţ|hz|ț|ă", "a||_rt|clnsţ|dpzşț|muv|bfgijș|||hx|e",
    "b|ă|aiu|elor|sţ|â|dț|_||tvş|cș", "c|ă|eou|aiâ|hrtţ|_lț|||cvî|mãş", "d|ei|_au|oă|r||mâ|c||v",
    "e|_|ar|cnş|dgilpstţ|mvxzș|bfuț|o|eî|hj", "f|i|aeouă|lr|â||_||t|ãî|nü", "g|ă|aeir|uâ|ho|_l|n||mv|î|y",
    "hi|e||o|anrâă||_u|t|l|î", "i|_|n|aceilt|mosţ|ruvzş|dfgpț|bș|j||h", "ju|||aeioă||_|b||dlmáâó|à",
    "l|e|_aiouă||t|nţ|cdvâț|b|mpz|g|sş", "m||aipâă|_eou|bn||ţ|ț|î|dst|flü",
    "n||_dit|acesăţ|gouț|fv|z|râş|jl|mș|n", "o|r|an|lm|bcdpstţ|fiuvzş|gșț||_x|eo",
    "p|r|eouă|ailt|â|ţ||_sț||cî|n", "r|e|aiă|_o|mtu|cgnsâţ|b|dfpvzşț||hlș|î",
    "s|tă|ce|ipu|afo|_|lâţ|m|ãîț|n", "t|ă|_eir|aou|â|||||dî|mn", "u||lnrt|_cimp|sşţ|abdză|gvșț|ef||â|j",
    "v|eiă|aoâ|||r|_|u||nãî|lá", "x|ip|cet|ă|a|u|||o", "ză|i|ae|u|boâ|v|_dn||gl||s",
    "ân||t|mr|il|ş|uţș|s|dț||z", "ã_||||cr||tuz", "în|||m||il|şţ|tș|ț|_rs",
    "ă_||r|t|msţ|cilnuz|dpț|bgş|vș|j", "şi|t||ae|_cou||nă|m|||l", "ţi|||aeă|u|_|||â",
    "și|t||ae|_cou||nă|m|||l", "ți|||aeă|u|_|||â",
];

#[rustfmt::skip]
pub const CROATIAN: &[&str] = &[
    "1", "_||p|dmnosvčšž|bikrtuz|gjl|ahć|ef|đ|c", "a|_|n|jlvčš|kmrstž|dzđ|hopć|bcgu|f|i",
    "b|o|aeir|luč|mn|_jš|kst|dv||ž", "c|aei|_|o|u|v|r|h|j||k", "d|r|eio|alu|nž|sv|bjš|_g|p|cmč|k",
    "e|_|n|lmčš|dgkrtvćž|jsđ|pz|cho|bfu||i", "fi||_ar|o|eju|l|ü||k", "g|ar|_o|lu||ei|n|t|v|dčđš|hm",
    "h_|||ior|anvč|eu|l||t||k", "i|_|čš|hlntv|jmszć|ckrž|do|bgp|fđ||a",
    "j|e|aiu|_oš|v|bns||dklmptč|z|ch|jr", "k|ao|ei|_lru|š|nt||ć|ms|c|č", "l|ai|ejo|_u|n||ksž||cgč|mš|bt",
    "m|_o|ae|i|u|lr|bnpčš|j|sv|kćž|cü", "n|ai|ejo|_|s|uč|kt|cgš|dđž|r",
    "o|_|č|bdlmsvšž|gnr|jkptćđ|z||fiu|cho", "po|r||ael|iuš||tć|jns|_|č|ck",
    "r|a|eio|ušž|_t|ksč|jnvđ|d|bcghlp|m|ć", "s|t|kl|aeopr|inuv|_m|j|||hč", "t|ei|ao|_ruv|n|k|j|l|ps||dfm",
    "u|_|čšž|jnć|dprt|gkmsv|blozđ|h|||c", "v|ae|io|_r|ln|jkpuzš|č|s|cd|ž|t",
    "z|a|ln|dmrv|io|begkš|_p|hu|jsč|ž|t", "ć|ei|_a|u|n||o||k", "č|ei|an|_ku|jl|r|o|v||bm",
    "đe|au||i||o||_s|m", "š|t|aeik|_nč|lo|pu|jć|v|m||c", "ž|ei|an||bju|_|dkor|gl|m|vđ",
];

#[rustfmt::skip]
pub const TURKISH: &[&str] = &[
    "1|||||||||ı", "_||aky|bdgisç|hmotöüş|epu|cfnv|lrzı", "a||_nr|klsyş|dmptğ|bczç|fhv||j|a|gi",
    "ba||i|euöüı|o||r|bl|d|n|_û", "c|aeı|u|iü|r||o|||_cdzö", "d|aeı|iü|u|oö|||d|l|_y|r",
    "e|r|_n|kltğ|dmsyçş|cv|bhz|f||p|eg", "f|aı|e|_ilot|r|kuü|syö|fç|bş||hmî", "g|eöü||i|aı|ru||o|â|m|_l",
    "ha||i|eüı|ortuç|_lâ|svş||bhky|mzî|d", "i|_|nş|lmrçğ|ktyz|s|d|cfhpv|ai|bg", "jı||_al|dü|eiö||o|gs",
    "k|_a|lı|it|eouü|kmsö|ç|râş||y|dfhnû", "l|a|eı|dim|_luü|kt|gç|s|cnoâ|by",
    "m|_a|eı|ilü|du||cps|bhkm|orş|z|îö", "n|_|dı|aeil|cmuü|st|yç|gkr|oş|ö|bnz",
    "o|lr|kğ|n|cpyş|mst|dg|_bfvzç||o|hj", "p|aı|_l|emrt|io|hsü|kuç||y||bn",
    "r|_|aı|deil|kmtuü|sçş|go|bn|cfpö|ryz|hv", "s|aı|i|etöü|lou|_|km|sy|npr|vç",
    "t|aı|eiü|_l|motu||rçö|fks||bhy|d", "u||_lnrğş|km|tyzç|gs|bdp|achv||f",
    "va|e||ilru|_düı|c|mş|g|hks|bvz|oyî", "y|a|loı|eü|i|_dnruö|gm|bk|fstv|ş|hy",
    "z|_|aeı|dlü|gi|m|cuy|os|bkt|z|hnr", "â|l|_nry|hkm|ğ|bdftzş||s|cipv", "ç||_aeioı|l|mtü|uö|b||ks|gr|dhy",
    "î_|||||fms|n", "ö|nr|lyz|ğ|st|dkmp|v|bfçş|_c|h", "ü|n|_rz|klmyş|st|cvçğ|dp|bfh||e|j",
    "ğ|iı|u|aelr|ü|_m|d|z|n|cos|b", "ı|_n||klmrş|yzğ|s|cdpt|f|ç|bv|ı",
    "ş||_aeitı|klm|uü|||bosvçö|ghry|f|cn",
];

#[rustfmt::skip]
pub const LITHUANIAN: &[&str] = &[
    "1||||||į", "_||p|adikmstvšž|bglnrį|eju|fč|o|cū|hyąė", "a||ilsu|_mnrt|dkvšž|gpč|bc|jz|af|ė|e",
    "b|ėū|ai|eu|lorąęų||t|djsy|zį", "ci||eh|ū||a|k|ouąėž||_ų|lt", "d|iė|až|eouy|rąų|v|ęįū|m|n|sz|kl",
    "e||_inr|klmstš|dčž|bgpv|cj|azį|fou", "fi|o|ae|r|u|ltėų|syą|g|ü|m|é",
    "g|a|ir|eoyėų|tuą|lsū|nęž|_mpzįš|dv|č", "h|i|aeno||mu|tyų|rą|ė|s",
    "i||_n|aekmosšų|djrtu|gl|pvząčū|bc|ž|fė|i", "j|o|aeąų|iuū|į|ėę|||y|_",
    "k||ai|lortuėš|esyąūų|v|_mnęį|cd||č", "l|i|aė|e|_dotyąįų|bgnsuę|kmvū|pčž|š||fjz",
    "m||aeio|ąėų|pu|styū|_bęž|||dzįš|knč", "n||aiė|degkot|uąčįų|yę|_cs||fvž|rū|z",
    "o|_|ns|jkmrt|dglv|bš|cpž|fzč||eu|aio", "pa|r|i|eo|luė|st|yąšų|_jkęūž|dnį|gmč|cv",
    "r|ai||eotuė|yąšū|bdgmsįųž|knpvę|cč|_l|j", "s_||it|u|aek|lmnopąėų|vč|yįū|drę|c|f",
    "t|i|a|eoruąėų|yū|_svęį||lm|kn|pšž|bg", "u|s|_o|klrtž|dgmnv|ijpčš|b|az|cė",
    "v|ai|eė|y|o|ąęų|uū|_|į|čš|r", "y|b|mt|knrsv|dgjlčš|pž|z|||_", "z|di|aė|o|emuęų|gąū|l|t|nry|į",
    "ą_|||j|s|ž|lr|mv|kn|š|d", "či||||e|_|a||dkouyė|ąų", "ė|_s|j|lt|dgm|knrv|ž|pčš|z||b", "ę_|s|||||||šž",
    "į_||sv|rt|gkmž|dp||jlėš|ae|n|b", "š|i|kt|_av|elosyč|mruė|bgnpį|dąūų|ęš|j",
    "ū|r|nst|dk|lp|gmzš|vč|_b|ž||j", "ų_||||j|||s", "ži||a|emu|_dknotvy|sė|rįų|blpąū|gę|f",
];

#[rustfmt::skip]
pub const LATVIAN: &[&str] = &[
    "1", "_||ps|adikmntv|bgjlrš|cuz|efoāī|čēģķļ|ņūž|h", "a||_s|ilnrtu|djkmp|bvzļš|cgņž|č|ģķ||afē",
    "b|a|ruāū|iē|elī|o|n|kps|jtvļš|d", "ci|ī|_e|āē|a|u||ptū|mo|gnr|sv", "d|z|aiāī|eorē|u|_sž||mvū|n||btņ",
    "e||mns|dkrt|_cilpvš|gzļņž|abj|hāģ|foķ|č|eē", "fi|eo||ar|ē|lsu|āī|g|t|p|éüšū",
    "g|a|iruā|ls|oū|tļš|n|e|zž|vē", "h|n|ioā|aeēī|su|j|rt|l|ô", "i|e|_|jnszņ|klrt|cdmo|gvā|bpļš|fķž|aģ|hčē",
    "j|auā||ioū|s|_|eē|ī||dnš|v", "k|ā|aou|_ls|irtļš||v|cmnū|eņ|ē|dgk",
    "l||aiāēī||deostuvū|_n|m|gklpzš|bcfr||jž", "m|_|aā|eiuē|osīū|pt|bnš||djm|krž|gl",
    "n|ā|aeio|uī|stē|dk|_cfg|mvšū|č|lnrzž|bh", "o||_st|djlmnrš|bkpz|cgv|fģņ|ļž|aoč|eķ|ī",
    "p|a|irāē||elou|mstī|kšū|dgjnvzņ|_bļ|cpģ", "r||aiāī|eotē|dsu|_bgmnpvšū|klz|cķ|hģņ|rž",
    "s_||t|a|ikpā|elmouvēī|nū|s|d|cfg|bh", "t|ā|_i|aeruī|osē|knvū|bt|gpz|dlmļņš|cj",
    "u_||m|rs|dlntzš|gk|bcjpvāļ|iģņ|ž|aķ|čī", "v|aiē|eā|oī||u|ns|_dj|pv||glm",
    "z|ī|i|_esvāē|admuņ|gnoprt|bcklz|jš|ū", "ā|_|krs|djlmt|c|npv|bzš||afgiļņž||uč",
    "č|eu|ai||ā|opsū|_ī||h|mē", "ē||jlrt|_kms|cdn|gģļš|pvz|ķ|bž|ņ", "ģi||e|ē|ī|au|||mo|_n",
    "ī|b|gt|_djsv|ckmnr|lpzš||ļņ|ž|ķ|čģ", "ķi||eī|uē|a||oā||_stū",
    "ļ|au|io|_āū||eķņš|ģļ|lvē|cfgkr|dhjs|bmnptī", "ņ|au|ei|oāēš|||ģķ|_d|bs|kpvū|mr",
    "š|a|iu|_oāīķ||esē|nrvņ|dlmptū||gļ|jkz", "ū|st|dr|k|pvz|_cglnšž|jm|ķ|||ičļņ",
    "ž||aiouā|eē|_ī|sģ|krņū||mn|bdv|c",
];

#[rustfmt::skip]
pub const VIETNAMESE: &[&str] = &[
    "1||||||||ở|ý|á", "_||cntđ|bhlmv|dgkps|qrx||yôơ|áâăư|auíấ|úảủứ", "a_|̣̉||̃|n||u||i|mo",
    "b||i|aàáôă|uâêạảắịộ|oéìíóơưấằố|ùậệỏở|ãèúầếềọồổụứ|òẩỉờữ|eểớự|ẫẻỗừ",
    "c|_h||uáó|âô|aưảủ|oòùũơầ|àăấậứử|úốổộụự|ạẩắ|ặỏờỡ",
    "d||iâư|uàùụ|aoạịự|áêòẫễ|íôăơấầậọữ|eãõĩũặốứừ|ảắẹồỗộ|ìẻệờởỡ|_rèéóằếề", "e|̣̃̉|_|mn||o||||cdl|ñ",
    "g_||i||hàư|ouô|âă|aáìóơầọồ|ạắặốủự|ãòũấờừửữ|ậỗộợụ",
    "h||_i|ouáâôư|aàêíúơ|óăảấọ|éìạầậắếểỉịốủứữ|òùẩệỏồộờợụự|eãèĩẳổỗớở|ằặẹềừử|ẫẻ",
    "i_|ê||̀ệ|̣ế|á̉ềể|aúỡả|àâưễớờữ|ôấố|noó|tãăậọỏ", "kh||i|ê|yíế|éỳ|eèýểỷỹ|_ìẻị|ôĩẹệỉ|ẽềỵ|r",
    "l|à||aiouâêư|ôơạ|yáúýăầớự|ãíòấậắệịộờ|eùĩặẽễỗợụử|éóũẫọốồ|õẻỏỡừ|ìẩềứữ",
    "m_|||àôộ|iuá|aâìăơưạ|eoyãêóùấắặẹọớỹ|ẫậỗởụ|èéúũảềệỏốồờứừ|íòẽự|ầếịổỡ",
    "ng|_h||||àă|êóư|ôơ|iếữ|auâéúạằổộ|áãấắặềốỗ", "o_||ạ̀|aá̀̉ạ||ẵảặ|||ã|eắẻ|lné", "p_h",
    "qu|||||||đ||gú|_ht", "r||iư|áâêô|aouíúăơấ|àìạảằịọồộở|eòõùầậắẻốờợụừự|ã|èóứửữ|éũẽễệỗớủ|ĩẫặểỉổỡ",
    "s||áư|eôơẽốự|aiuâóăảử|oàúĩắởứ|ạẵớợ|éêổ|yùấẻọụữỹ|òầậẹếờủ|íẫỉỏồừ",
    "t|_h|r|i|ôư|auâêíạ|oàáăốừ|ìúơấậếỉổớự|óùảầắộụử|yòịỏồứỷ|ĩặệờủ",
    "u_||y|âộ̉|̃ố|aáấậộ|êảồổ|ýầẩ|àếỳỷ|éệỗỹ|níăơạẫ",
    "v|ià||âơớ|êăưậề|ouìôùẫịụ|eíòấệừự|aáéĩũẻọờợ|õúạảẽếỏốỡ|ãóắặẹộữ|ầỗởứ",
    "x|u|áư|aâã|éíóôúả|ioàêăấếứử||ìơạỉị|eyùắẻố|ẩỏổộ|èòẹớở", "y_|ê||́|ếềệ|̀̃̉ể|ễ||̣", "à_|n|oy|im||u",
    "á|cn|_it|op|my|u", "â|ń|ỵ̀|mu|̃̉", "ã_||iny|o||m", "è_|no|m|||||v", "é|_pt|o|mn||c|||s",
    "ê|ń|̣̀̉||_mũ||||||s", "ì_n|||m||a|||u", "í|_cn||at|||m|pu", "òn||_a||i|m||e", "ó_||in|ac|m|pt||||e",
    "ô|ṇ́||_ì̉|̃|m|||||lt", "õ_|i|||mn||a", "ùn|_|a|i|my", "ú|cn|_pt|ai||y||m", "ý_||||t|||p|n",
    "ă|ń|ṃ|̀|̉||̃|||k", "đ||iư|aâêô|oáãóểộ|euàăơạầếềịồ|úảấặốổứ|èìíẹờủ|ùậắọỏợừ|_còĩẩẳệỉỗớỡự|ằẻụ",
    "ĩ_|an||||||u|m", "ũn|_||i||y|a|||m", "ơ|ǹ́|̣̉|_i||̃||m|||cu", "ư|ơ||_̣̀́̃ớờợ|an̉|uở||ỡ",
    "̀n|_|iu|m|a||y", "́|nt|_ci|pu|my||a||||k", "̃_|n||ai|uy|mo", "̉_|n|ai|m|ouy|||e", "̣|_cn|it|p|mu|aoy",
    "ạ|in|c|_ot|my|p", "ả|_in|o|m|y", "ất||npuy||m||c", "ần|u|m|y", "ẩmn||uy", "ẫn|u||m|y",
    "ậ|npt|y|u|m||c", "ắ|cnt|m|p|||k", "ằn|m", "ẳn|||||m", "ặc|t|np||m", "ẹ_p||n|ot", "ẻ_||||o|m|n",
    "ẽ_||||||mo|n", "ế|_nt|u|p|cm", "ề|_nu||m", "ể_|n|mu", "ễn|_||mu", "ệ|nt|_cu|mp", "ỉ_|n||||a|mu",
    "ị_||cn|a|tu|p", "ọ|_cn|i|a|t|p|||||e", "ỏ_|i|an|e||||m", "ố|_in|ct||||m|p", "ồn|_i||m",
    "ổ_|in|||||||||m", "ỗ_i|||n", "ộ|_nt|ci|||p|m", "ới|c|n||_p|mt||||u", "ời|n|_||||||m", "ở_|in||||||m",
    "ỡ_|n|i", "ợc||_np|it||u|||m", "ục|_n|||p|imty||a", "ủa|_||y|n|i", "ức|_n||au|t", "ừ_|an|||||u|||m",
    "ử_|a||i|u||n", "ữn|_a||u", "ự_c|||an||u||||t|ơ", "ỳ_||n", "ỷ_||||||u", "ỹ_",
];

#[rustfmt::skip]
pub const RUSSIAN: &[&str] = &[
    "1|||||ви|с|ая|коу|г|мнп", "_||пс|вдкмнорт|бгзиу|аелфчэ|жхш|ця|ю",
    "а|_|лн|вкрст|дезмя|бжйпхцчю|гиш|уфщ||о|э", "б|о|еры|аилу|нщ|_съя|кх|вмю|бшь|жзё|дтэ",
    "в|о|_аеи|сы|лнр|кту|зшя|дмпь|вгхч|цё|щ", "го||ар|еил|_ду|н|к||вгстч|м|бэ",
    "д|е|аио|_ну|влрсы|жья|кп|дмтцш|гхчё|бзъэю", "е|_|нр|длмст|вгйк|безч|жпхцшщ|ао|ифюя|уё",
    "ж|е|адин||у|_ко|бсч|ь||гмюё|жлр", "з|а|н|_вдио|емруы|бгкля|ь|жс||тцъ|пчю",
    "и|_||елмнстя|взийкрхч|гдоцю|абш|жпщ|ф||у", "й_|||с|нт|до|кмцчш|л|б|агезр|впфхя",
    "к|ао|и|_рту|ел|с|внц|ж|к|гзмп|э", "л||аеиоь|_я|ую|лнсы|жк|г|дт|чё|бмпрш",
    "м|_|аеио|у|ны|пя|лмс|бкь|в|грфцчэ|юё", "н|ио|аеы|н|_стуя|дкь|ц|гфч|врщю|бз|жлё",
    "о||_в|бгдйлмнрст|ек|жзпч|ихшя|офцщ|ю|уэ|аё", "п|ор|е|аи|лу|ы|_нпя|ксть||ц|бч",
    "р|ао|еи|у|_нты|гмся|вджкь|блрхш|пчю|фц|э", "с|т|к|еилоя|_авнпсуь|м|рчы|бдхш|фюё|цъ",
    "т||_аеиоь|вр|нсуы|к|я|длч|бмп|тю|фцё", "у|_||джпрстчю|бгклмн|везхшщ|а|й|иэя|офц",
    "ф|ио|аер|у|_лф|ст|ы|г|кмнь|бзэ|пю", "х_|о||а|инр|ву|ес|лмт|э|гь|х", "ци|е|а|_|коуы|в||с|ц|блнр|г",
    "ч|е|аинт||ку|_шь|л|орё||вм|жс", "ш|еи|а|клнь|оту|_|вё|р||мпсцю", "ще|и|а||ну|ьё||_||р", "ъея|||||ё|_ю",
    "ы|_|ейх|влм|ст|бкнпрш|гдч|з|жия||ц", "ь_||н|с|екшюя|змт|б|гицч|вдофё||пщ",
    "эт||к|лн|мрф|вдйпс|_|зхш|бг|цэ", "ю_||т|бдщ|сч|знр|гжлмцю|к|а|вихш|ейп",
    "я_||т||вдзлмн|есхщю|бжкрцч|гйпя||иш", "ё_|т|лм|нр|з|гдсш|бйпх|вжк",
];

#[rustfmt::skip]
pub const UKRAINIAN: &[&str] = &[
    "1||||||зуі|в|аяў|жйє|бемос", "_||п|авдзкмнст|бглр|оуфхцчшяі|ещэў|ж|йюєї|ё",
    "а||_н|вдлмрс|бгзйктцяў|епхч|жшюєї|афі|уё|ощ|э", "б|а|лоуі|ер|_ин|сы|мэя|вкхю|бгт|зпчшь|цщ",
    "в|а|оыі|_еи|нс|луя|джкртчэ|зп|бвгц|мшщ|х", "г|ао|р|_еуі|л|винчэ|с|бдкмт|ы|пхшё|гйцю",
    "д|а|о|_ежзину|клрсыэі|вп|мтчя|бдхшь|г|фц|ю", "е|_|нр|м|дзйклстц|вгжп|абхчш|офяў|юї|ущєі|её",
    "ж|а|ены|_иуэ|оі|бдкл|сч|жп|вгрцшя|змх|т", "з|а|н|веі|_иморуь|бдклпся|гы|э|тш|чюё|ц",
    "и|_||вйкмнстх|лч|дзрц|бгпшщ|жяєї|ф||еи", "й_||нс|л|дмот|бкрцш|в|гзч|ажпфяі|еух|ы",
    "к|а|оі|_иру|елст||внц||хшщэ|бмпыю|гдзк", "л|а|еьі|иоя|_ую|к|ы|гдстэё|блн|вжмпфц|зрхч",
    "м|а|_еоі|иу|быя|лнпсэ|вк||др|гмтфцчшё|зхю", "н|а|еі|_иноыя|гдстуь|кц|ш|фчэюё|бвз|лх|жмпрє",
    "о||_в|гдлмнрс|бкптў|жзчюї|йхш|ефцяє|а|оущ|эі", "п|ар|ео|уі|ил|_|кнсцы|тэя|хш|ч|бпю",
    "р|а|оы|_еиуэ|сті|гдкмн|влхшя|бжпц|фчю|зрь|й", "с|т|к|_аепьяі|лноуц|ви|хы|мэ|рсфшю|б|ё",
    "т|а|иор|_еуь|вныэі|к|лтя|сх|бчю|мф|гпцшє", "у|_||вклмрст|абдзнпч|гжшює|ейхцэ|фі|оя|ў|ущ",
    "ф|аі|еор|у|_лт||гсэ|и|бкны|вмфхчь|шя", "х|_о|а|уі|ен|вирт|лмсэ|ы|д|б|гхчшьюё",
    "ц|ьі|а|екцы|эя|_ию|оту|з|внё|бгпс|дл", "ч|а|ины|еэ|_коуі||жч|влт|бця|мрс|гдх",
    "ш||аеы|_икотуч|лнэі|вмрс|ц||п|гфхш", "що|е||аи|уі||_||нь|ё|є",
    "ы|_|я|кмн|бзлрстхц|вдйпфчў|гші|аею|жуё", "ь_|н|к|с|мо|тцшя|бвдепю|глё|зйфчщі|х",
    "э|н|_р|клмст|гдйч|бвзцш|ажпфхў|оя|уі|ею", "ю_||тч|д|бврсц|кнює|з|глм|ажйпэ|фшщі|е",
    "я_|||к|вдмнрт|глпсцў|езхчшя|жює|бй|оф|ащэ", "ё|вн|р|_гсў|км|дйлт|бз|жхцч",
    "є_|т|м|вю|днсї|ш|п|грц|зф|к|бжлчщ", "і|_|н|вдклся|ймртц|бгзчшї|ажопхю|еє|фёіў|ущ",
    "ї_|н||х|вї|зм|джй|лст|||бкцчш", "ў|_н|дс|вклт|з|гжрц|ап|бчш|емэі|йофх",
];

#[rustfmt::skip]
pub const BULGARIAN: &[&str] = &[
    "1|||||веи|с|а|г|я|дйру", "_||пс|вдикмнот|бгзр|аелухч|жфцщ|шя|ю|й",
    "а_||т|влнр|дзкмс|бгйп|жхцчшщ|ея|иуф||о", "б||аеиор|лъ|вущя|_нс||хю||гдзкмт|ш",
    "в|а|еио|_ъ|нрся|клт|з|ду|гмпчш|хцю", "г|ао|ир|ел|_ну|ъ||в||мсть|дю",
    "д|а|еио|_н|вруъ|жся|клмп||бгдх|зч|цшь", "е|_|н|длрст|зкм|вгжйчшщ|бпхц|аофя|е|и|у",
    "ж|е|ади|_н|к|боуъ|т|в|л|пр|м", "з|а|и|_вн|бдеклоп|гмрсу|тхъя|ч|ц|ш",
    "и|_|т|знся|веклмрч|гдоц|ажихшщ|йп|бф", "й_||нст|к|дло|мц|вч|безъ|р|гпфх|ш",
    "к|ао|и|_р|влтуъ|с|енц|м||г|зю", "л|и|аео|_ня|кую|гсъ|бжзт|вм|дфц|чшь|п",
    "м|ае|_ио||нуъ|пя|влрс|бкч||мю|фц", "н|аи|_ео||стя|дн|гкуц|ъ|зфчь|влршю|бжх",
    "о|_|т|бвдлрс|гкмн|жзийпчя|ефщ|цш|аух|о", "п|ор|а|еиъ|лу|_|ст|кя|вню|цч",
    "р|а|еио|_|нтуъ|вмся|гджкш|бзлхц|пч|ф|ю", "с|т|ек|аилъ|_вноп|мр|уя||бгц|дсфхчш|ью",
    "т|а|_еио|вр|нъ|у|ктя|блс|гд|мпч|фью", "у||сч|_бвдклмнпр|гжтш|азх|еиц|о|йфщя||уъ",
    "ф|и|аео|ру|_л|т|съь|кюя|г|бмнч", "х|_ао||инру|вем|лъ|т||ю|ксх|чі", "ци||ае||_я|въ|к|осу||ь|лр",
    "че||аин|к|воу|_|лрт||ъ||м", "ш|_е|аин|к|во|лу|ъ|мр||п", "щ|аео|и|_|ну||тя|||р|ъ",
    "ъ|р|лт|вдзмсщ|жкнп|бгч|оц|йхю|е|_ф|уш", "ьо||||||_", "ю|ч|б|_дзлнст|гжрц|км|ав|и|епф|йъ|х",
    "я_|т||вкм|лнсх|бдр|гзщ||йп|еш|жцч",
];

#[rustfmt::skip]
pub const SERBIAN: &[&str] = &[
    "1||||||и|еу|а||гдо", "_||нпс|вдикмо|абгзрту|елј|фхцчш|жќ|џ|њћ|љ",
    "а|_|т|внр|дзклмсјњ|бпчш|агжц|еоуђ|ифхѓћ|љќ|џ", "б|аи|еор|лу||_нј||всљ||дзмф|кпч",
    "в|а|еио|нр|_љ|лу|кст|м|гдцј|пчш|з", "г|о|_ару|ил|ен||вм|дст|п|бзкцјњ|гф",
    "д|а|еио|_нр|ву|бс|глњ|дм|п|зтјљ|кфцш", "е|_|н|дклмрт|всш|бгзпњ|жиоцчђјљћ|ауфќ|ехѓ",
    "ж|аеи||ну||_бд|ој|рњ|лђ|гт|вмч", "з|а|ин|_вео|бгдлму|р||ј",
    "и|_||взкмнстј|лорцч|дш|бгепх|иф|жњћ|ауљ|ђќџ", "к|ао|и|_еру|лст|вљ|ц|н||мш|пј",
    "л|аи|ео|_ну||кст|б|гджм|вфцј|злпч|хш", "м|_ае|ио||бу|нп|рсј|вл|кљ|тфч|дмцшћ",
    "н|аи|ео|_|сту|гд|кц|ф|зчљ|впш|блмрхџ", "о|_|т|вдмнрс|бгзклпј|жчш|аиц|ефљ|оух|ђњћќ|ѓ",
    "п|ор||аеи|у|_лсц|нтш|кј|љ|мхч|вгпф", "р|ае|ио||_у|вгджнстш|зкм|блхц|пч|фђјњ|џ",
    "с|т|ек|аилоп|_вну|мр||ц|ф|гдсј|èбхчѐ", "т|ае|_ио|р|ву|кнс|п||лмтхљ|ф|цј",
    "у|_|в|кмнпрсчј|бгдлтш|ажзћ||еиоцѓ|фхњ|ќџ|уђ", "ф|и|аеор|_у|т|л|дсф||гмпцј|бкч|нхљ",
    "х|_|аио|ерт|ву|н|м|с|дпфј|лч|зхцшџ", "ци||ае|_|ру||но|вдклс|птц|ј|бмф", "ч|еи|акн|у|_|ло||в|ј|ц|мрњ",
    "ш|т|_аеик|н|ућ|о|пњ|вл|мч|рц|сфјљ", "ђе|у|аи|о|||||шј|в", "ѓа|еу|||о|и||||_", "ѕви",
    "ј|ае|_|у|иност|дк|влмцќ|бгзпрч|њ|шџ", "љ|аеу|и|к|н|_с|ц||ош|б|пчњ", "ње|а||у|и||о|_|с||к",
    "ће|и|а|_у|н|о|||с|кљ", "ќе|аи||_|н||т||о|у|в", "џ|аеи|о|_у||ш|м|бдп|вр",
];

#[rustfmt::skip]
pub const GREEK: &[&str] = &[
    "1||||||ηο||ή|ακς|βγεμν", "_||απστ|δεκμ|έγνοχ|άβθλυφό|ιξρ|ήζηψ|ίωώ|ύ", "́|ανο|δ|_σ|ζτω|ρχ", "̈́",
    "ά|_|λν|ρστ|γδζθκμπς|βεξφχ|ιω|οψ||η", "έ||νρς|λστχ|αγκμπφ|_βδθξοψ|ειω|ζ||η",
    "ή_||ςσ|μρτ|θκν|γλπ|ξφ|δχ|ψ|βι", "ί|α|_ν|δοστ|εζκλπςχω|γμρ|ηθξ|β|ψ|φ",
    "α|_|ιν|λπρςστ|γκμ|ίθυφ|βδξ|ζχύ|εϊ|οψ|έό", "β|α|άεορ|ιλ|έίγό|ήδη|βυωώ|_|ύ",
    "γ||ειο|άακρ|έήίγμνωό|ηλυχώ|ύ||_|δξ", "δ|ει|ο|ίαηρ|ήυ|άέωόύώ||_||ν",
    "ε||_ίιρ|νςτ|κλπσυ|γμξύ|δθφχω|αβο|άζψό|εώ|ϊ", "ζ|εο|ω|αηι|_άέήίό|υώ|ύ|||μ|λ",
    "η|_|μνς|στ|γκλρ|θ|φ|δπχ|ξψ|β|ε", "θ|ε|αη|έορ|άήιμνυ|λωόύώ|ί|_",
    "ι|_|ακ|οςσ|άμντ|δελρώ|έβγθπχωό|ζξφ|ήη|̈ψ", "κ|α|άο|ήερό|έιλτ|_ίηυώ|πωύ|δκ|ν|θμφ|ςσ",
    "λ||αειλο|άέη|ήίόύ|_υωώ|μτ|κπφ|βγθν|σ|ς", "μ|αε|ο|άέιπ|ίημό|ήβφ|_νυω|ύώ|||ςψ",
    "ν|_|αοτ|ει|άηω|έήίδόώ|θν|συ|γύ|κς", "ξ|ε|αη|έίιοω|άυύ|_ή|τό||ώ|π|φ",
    "ο|υ|_|ιλνρςύ|μπσ|ίγδκτφχ|β|ηθ|έήεξψ|αοϊ|ζώ", "π|ο|αερ|άιό|έίλτ|ήηω|_ν|υώ|πύ",
    "ρ||αιο|άίεό|έγηχωώ|_ήκμντ|δθυφύ|ρ|βλξπσ", "ς_", "σ|τ|εη|αιου|ίκμχω|πσύ|άέήθφό|βώ||δλ|ρ",
    "τ|ο|αεηι|ρ|άέήίωό|συώ|_|ζύ|λμτ|ς", "υ|_|ν|μπρςστ|γλχ|θκ|αβδξφ|άήζοψ|έίεό|ηι|ώ",
    "φ||αο|άέήίειτυω|ηρό|θύώ|_λ|ν||π|γκ", "χ||αεορ|ινω|άέήίητώ|θυό|λύ|_|μ", "ψ|εη||άήαου|ιω|έί|τώ|όύ",
    "ω|_ν|ςσ|μρτ|π|ήγθ|δλ|άίβιφ|ακξχ|έεζηο|͂ω", "ϊκ||_ό||δνσ|άβμο|λτω||αγρ",
    "ό|_|νςτ|λμρσ|γπ|δκχ|βφ|εηθψ|ζιξο||αω", "ύ|_|νσ|μπρςτ|γεθλοχ|δκ|βζφψω|ηξ|α||ι",
    "ών||_ρσ|ςτ|θμπ|δ|ηλ|αοω|βγεξχ|ζικφ",
];

#[rustfmt::skip]
pub const HEBREW: &[&str] = &[
    "1||||||||ב|ה|אוכלמ", "_|ה|בלמ|אוש|חיכנעת|גדזספקר|טצ", "א||_וי|חלמנרת|בהש|דזםספ|גכןףצ|טךק|||ע",
    "ב||_ויר|אהלמע|דחנשת|בגטכספק|זןצ|||ךם|ץ", "ג|י|_ו|בדלםר|המנעש|זןת|א|גט|סףפ|ח",
    "ד|_י|ו|הר|בםמעשת|אלק|גדןנפ|חכס|ךף|טצ", "ה_|||וימ|אבחעפרשת|גדהזכלםנסצק|ט|ן",
    "ו||_ת|בלר|אדויםמןנעפקש|גהחכסצ|זטךף|ץ", "ז|ה|_ויר|כמ|אק|בל|דןנע|גםת|ז||חסצש",
    "ח||_וי|בדלרת|הזמנסקש||כםפצ|גטן|אץ|חף", "ט|וי|_ר||בהחלנע|אןת|כמפק|גטסש|דף|זם|צ",
    "י||_ם|וירת|בדהלןנקש|אחטכמסעפצ|גזך|ף|ץ", "ך_", "כ||ויל|בהמנרת|אםןש|דזחךספ|כ|ע|_גף|ט|ץצ",
    "ל|_|הוי|אמ|בחכקשת|גדטךלםנעפר|סצ|ז|ןף||ץ", "ם_", "מ||וי|הערשת|אבדחכלמנסצק|גזטןפ||ךם||_ץ", "ן_",
    "נ|וי|ה|ת|גחסש|אדטכמעפקר|בזלםןנצ||ך|ף|ץ", "ס|י|_ופ|טת|בדהכלמקר|גחעף|אםנס|ךן||צ",
    "ע||_ויל|בדרת|הםמנצש|זק|טכס|גןץ|פ||א", "ף_", "פ||ויר|הלנעשת|חטסק|אג|_ךכןצ|ד|זץ|במפ|םף", "ץ_",
    "צ|י|ור|אבהלמע|דחפת|ט|גםנ|צ|ןףץק||_", "ק||_ויר|בהש|דטלנצ|אחספת|מןע|םף|ק||גזץ",
    "ר|_|וי|אה|בגכת|דחטךמסצקש|נעפץר|לםןף|ז", "ש||ויל|_אבהמנר|עפת|חטכםק|גדש|זך|ןצ|סף",
    "ת_||י|ו|החקר|אבםמנעפ|גכלןשת|ך|דסףצ|ז",
];

#[rustfmt::skip]
pub const ARABIC: &[&str] = &[
    "1|||||||و|||بل", "_|ا||أبتلمو|عفكي|إجحدرسشقنه|خصط|آثذزضغ||ظ", "ء_||||اة||ته|ل||كنو",
    "آ|خن|ل|مي|بتثدرس|ذ|_ةفهو|جشك||غ|حز", "أ||ن|حخسعموي|بجرصفقكل|_تثدشطه|ةزغ|ذض|ظى||ؤئ",
    "ؤ||سلو|اتدكمي|ثخقه|_ش|ذر|ى|بةجن", "إ|لن||ذسعي|بجحدرصضم|تثخشطق|زغف|كه|ظ",
    "ئ|ي|ل|_اةدرم|بزعقه|جحفكنو|تط|ذسص|ش|ض|ى", "ال||_|ترن|ءبدسم|ئحعفقي|جصضطكهو|ةثخذزش|غ||ظ",
    "ب||_اي|رعل|ةتحدقنهو|أسشطكم|ب|إجخذصضغ|ثزف|ئى", "ة_", "ت|_||حرعموي|ابخفقلنه|تجدسشصطك|أزغى|ذضظ|ؤةث||ئ",
    "ث|_|ارلي|ةقم|نو|ب|ته||ثدعفى|غك|أ", "ج||_ام|درلنهوي|بةتزع|س|ح|أئذ|ثف|غكى",
    "ح||_ادي|ترقلم|بةسكو|ثجزصظفن|ض|ذشطه|ى", "خ||ارل|_بتدصطي|ذمو|ف|ةزسشضن||جه",
    "د|_|اي|ةرمو|ه|تثدعفقلن|أخسكى|ب|ءئ|جح|زش", "ذ|ا|_لهي|ك|بر|نو|ةتجى|ف|ئعم|خ|ق",
    "ر|_|اي|ةو|بتجسفك|حدضعقنهى|أئغم|رزشصط|ؤثخل|آ", "ز|_ي|ا|ةلمو|برعن|ءده|تفق|ئجحك|خز|ى|أس",
    "س||_اتي|بلمو|ةرعكن|جطفه|أؤحدس|ئخقى", "ش|ر|اي|_عكه|بتخفمو|أجدغق|ئةحطلن|ؤى||س|آذ",
    "ص||ارلو|_بحدفي|ةمن|صعغ|ط|تهى|خق||ك", "ض|_|اي|رعلمو|ةح|بتدغهى|خط|جفن||ئك",
    "ط||_ارلي|بةنو|عفق||تطمهى|أئحس||ءدغ|ش", "ظ||_ارمهي|ةل|فن|و|ت|بى|ك",
    "ع||_ال|ةدرمني|بتو|شضقه|جزسصطظ|ثفكى|ذ", "غ|ي|ار|_ل|بةدطمنو|تذزسض|ف|ش|صهى||ثج",
    "ف|ي|_ا|ةر|تسضعقلهو|كنى|إجحصظم|أئدذزشط|بخف|غ|ؤ", "ق||_ا|ةتدرلوي|بصطع|ضفمنه|سى|شق|ذ|ظك|حز",
    "ك|_|ال|ترمنوي|بةث|س|أدذزشفه||ع|حكى|جض", "ل||_م|اتي|أبحسعفقكلنهوى|إةجخدرشص|ثذطغ|آزض||ظ|ئ",
    "م|_|ان|رعلوي|ةتحدس|بثجشصقكمه|ؤخطف|زضغ|ذى|أئظ", "ن_||اي|ته|ةدسو|بشظفقك|جحزصطعمنى|ذر|خضغ||ئثل",
    "ه|_ا|م|ذوي|درلن|ب|ةتجز|ؤكهى|ض|شق|ف", "و||ال|_رمني|بتجدسعفق|أحزصضكه|ةطى|إثخذشظغو|ء|آ", "ى_||||||||ء",
    "ي|_|ة|ارن|تدسعقلمهو|بحفك|ثجخزشضطي|ءئص|أؤذغ|ظ",
];

#[rustfmt::skip]
pub const PERSIAN: &[&str] = &[
    "1|||||و|||||يی", "_||ابم|تدنک|آجخرسشفهپ|حزعقوچگ|صطليی|غك|ض|ثذظژ", "ء_|||ا||ت|ظ",
    "آ|ن|م|برزلو|خدسشقهيی|تذغفگ|ثپ|ژک|ئج||_چ", "أ|م|ثس|_تليکی|خ|نه||جو", "ؤ|اثس|م|ل|يی|دو|ن",
    "ئ|و|ليی|تمنه|اد|ر|ب|زفق||_سط|ک", "ا||_رن|دزسلميی|بتشهو|حعفق|جخصطکگ|ئضپ|ثغ|ظچژ|ءذ",
    "ب|ا|_ره|وي|تدلی|خزسشعنکگ|بحطقم|فچ|جذپ|صغ", "ت|_|ا|رمهو|نيی|بحخشصعفقل|جدکگ|سظغ|أتزض|ئ|ثطپژ",
    "ث|_|ابرل|ي|هی|من|و|ق|تش", "ج|ا|و|_درمنه|بليی|تزسع|ذش|فک|غ|گ", "ح||ا|_تدرسقلم|بويکی|شصضفه|ثجذزظن|||ك|ط",
    "خ|و|ات|ر|_بدشصليی|سطمن|فه|ز|جچ|ذگ|خ", "د|_|اره|نويی|م|تسلگ|خشفک|بدعق|ز|آئثج|غپچ",
    "ذا||ر|شهيی|_بتفک|خو||ل|عغن|م", "ر|_|ا|دهويی|تسفم|بزشنکگ|جخق|آحضعلچ|ئرصطپژ|غ|ثك",
    "ز|_|ان|دمهيی|رشو|ب|لگ|تخس|ئجحک|ءف|آعغىپ", "س|ت|_ا|رويی|لمنه|بخطفک|عپ|ئدگ|جسشق|ح|ؤز",
    "ش|_|ت|ادمنهوک|ريی|بخگ|شعق|جسغفل|حك|پ|صط", "ص||ادلو|_برفي|حنی|مه|تصط|عغ||خ",
    "ض|ا|_رو|عيی|دلمه||بحط|تخ|ش|ىچ|ن", "ط|_ر|و|ابل|عفقمهيی|حن|||ئش||تسغک", "ظ|ار|ه|_موي|تی|ل|بف|ن||ش",
    "ع||_ال|تدرمهي|بنوی|جزشصضقک|ثطظف|ذ|س||ك", "غ||_اري|ذلوی|زمنه|د|بتشف|صضگ|سچ",
    "ف|تر|_ا|يی|عقهوک|زسشظلن|دصض|جحغم||بخك|ط", "ق||_ا|تدرطلهيی|بعو|سشصم|ضف|زقن||چک|ح",
    "ك|ه|_ارن||تسشلموي||دز|بجف|ى|ثپی", "ل|_ا|ي|مهوی|بت|سفنک|حدرزشطعقلگ|خ|جذغ|ئثصپ|آكىچژ",
    "م|_|ا|رنويی|تدسعله|جحشقک|بثخزم|صطپچگ|ذغف|ؤئض|أظكى", "ن_||د|اهيی|تموگ|بجسشنک|رزظفق|خصطع|حلچ|ك|ذپژ",
    "ه_||ا|رم|ن|دسويی|تش|بزفله|ک|ج|پگ", "و||_ادرن|ل|بزسشميی|تجعقه|حضفک|خصطغوپچگ|ئژ|ثذظ|ءآ", "ى_",
    "ي_||ن|ادر|تسشلمهيک|زوگ|بجخعفق|حكچ|طپ|صضغژ|ئث", "پ|ا|ريی|_سنو|دشل|خذزه|تژ|مک||ف|ئپچگ",
    "چ|ه|نيی|_ارو|شقک|سطگ|تمپ|جل||كى|غف", "ژ|اه|نويی|_|دگ|ر|لم|س||ئشکۀ",
    "ک||_ارنه|لو|تسشميی||بجدز|ثف|پ|ع|ذچ", "گ|ر|_ا|فهويی|ذزل|شمن|تس||د|بچ|جپ",
    "ی_||ن|ادر|تسشلمهکی|زوگ|بجخعفق|حچ|طپ|صغژ|ئثذض",
];

#[rustfmt::skip]
pub const THAI: &[&str] = &[
    "1||||||||คศ|เ|กพยแ", "_||เไ|กสอแ|ขคจชซตทพภมรหโ|ดนบปลใ|ถฟยวฮ|ผ|ฝ|ฉญศ|ธ",
    "ก||าเ|_จรัิ|ตทลำ|ขวสอีแ็่์|กคซผฤษูโไ้|ชดนปมหะุใ|งฏถบย|ณพภศ|ฎธฟึๆ๊",
    "ข|อ้||ณรี|ตนึ|ยัา|_ว|มส่|ฐิใ|กขจฉดทผลหุโไ|ชบภเแ็",
    "ค|ว|ร่|อัำุ|กลาิีื|_คตนมูเโ้|งชส์|บยะใ|ฐพไ|ขซณธแ|ทฟฤ",
    "ง|_|ก|รเแ|ขคตทมสหอาใไ|จโ|ชถนบปพลวๆ|งซดผภยะ|ิื|ฐ|ฉฝฟศฮัีุ่",
    "จ||_ะา|ทัำ|กนบสอิีุ|งจตรเไ้|ดมวแใ็|ขชหึูโ|คซผล์|ถ่|ปพยื", "ฉบ|ี|พ|ล|วะิ|ย|า",
    "ช|ื้|่|นิี|_อัา|ลวุเ์|ตรโ|กขชปสะูไ็|คย|จซดธบฟฮ|ทมแใ", "ซ||าี|นอัิึ|_สูเ็้์|ตมลุโ|กรวะ|คงดบป่|ทฟย|ซ",
    "ญ|หา|ญ|_ลีแ่|จ|กปโ|ข|สเ", "ฎร|า|ีเ", "ฏิ||า|_วหีใ|กตส", "ฐ|า|ปอเ|สโ|_กคซบมแไ|นพฟลี|ชตรวห|จทฝยฮ์",
    "ฑ|ล|_กคระ์|ี", "ณ|ระ|_|า์|สี|ฑต|คจมอเไ|กณบห|ทภุ|พยิแ",
    "ด||_ข้|พเ|งตยอัาิีแ์|กถทนรลสูใไ|จดภมวห|คซบปำโ|ชฟะุๆ||ผึื่",
    "ต||ัิ้์|รา่|_กอะเ|ขทยีุูโ|ตนมสำ็|งซลวแใไ|ชปหื|คดผฟ|ถบ๊",
    "ถ|ู|อาเ||_ตลสึ้|กจบปัิแใ|ขคดถรวื|ทยห่|นมุโ์|ฆพฟะี",
    "ที|||รอัาำิ|น์|ศึ่้|_ธมยะุ็|ขคบูเ|กดลวสแ|งตใไ|จชซถฤืโ", "ธา||ิี|_์|รอ|ข|ตทยเ|มัุแไ|กจชปสห",
    "น||_|ดตาี|ขทหอิเแไ|กคชยรวสะัืโ่้์|จซบมลึุใ|ธนปพำู|ฉถผศฮ|ฐ|งฟภ",
    "บ||_ร|บัาเแ|กคนอิีุู|ขตทลสโไ|จชปผวใ|งฉซดห่|ถพมย็|ฟะึื|ธฮ์",
    "ป||รล็|ัาิแ|_กภี|ตนยอุเไ์|ฏปู้|ขดสะโ|ชซทหใ่|งจญฐพมวื", "ผิ||ลสู่|||||นยั|ุ้", "ฝร|้||ั||า่",
    "พ|ก|ล|บราิื|_ยอั์|ต|จชธนมีุู|คทฤเ|ขงพวหะแใไ|ถฟ|ผส", "ฟ้|||ลอ|ริเ|_ซา|กตสัีุูแโ|ดฟ์|ปยวืใ|ทพมฮไ",
    "ภา||||ั|ู||ชร|ท", "ม|่|า|_ีู|นอืเ|ขคจดตทพรสัิ|กชบปภลวแโใไ|ผมยหะ|ซณถธุ้|็|ฐฮ",
    "ย|_||กนาู|คงชวอัเ่์|ขดทบมรสหะุแโใไ|ตปลิื้|ย|จถี|ผภึ|ฉซณธฟศ",
    "ร||ั์|ถะาี|กณรอิืุูเ|_ทมวสแ็้|งจตนบห|ฐดปยลโใไ่|ขคภ|ชซพษึ|ศ", "ฤษ||ต||ศ|_นห",
    "ล||า|_ะัิีื|งนบอูเ่้|ขดลวสุ็์|กตผยรำแโไ|คจซทภม|ชป|หฮใ|ญฏพฟึ",
    "ว||นา|_ยัเ่|กจบรลอิี้|ขงตมส|คะแโไ|ดท|ชซณหใ็์|ธพวุ|ผฟศืู", "ศ|ส|_รู|บษ|ตทเ|จนมัาิี|ุแไ",
    "ษา|||_ณรล||ฎทแ|ฐยโไ|ภมหฮ|ตนอิ", "ส|า|ำ|_ั่|ดตถมรอะิีเ์|กลวหุูโ|คซนส|ขงปยืแไ|ทธผภ|ฉชบฟใ้",
    "ห|นร|มลา|ั้|ว์|ต|ญพย|ภ|กสุ่|_ะิีู็", "ฬ|_ัโ|ส",
    "อ|ง||กนมยรา|_บผอัิ|คดตลสีเแไ่|ทฟหุโ|ขจซปวะืูใ็้|ชถพำ|ญธฮึ|ฝ", "ฮ|า|ัิ|มอี|ตรวสเโ่|_กชซลุู|จนฟย|บ",
    "ะ||บเ|_กทว|ดตมลหอแไ|ขจชถนปพสโใ|คงยร|ซฟฮ|ฉผภ||ฐ", "ั||งนบ้|กฐดว|ญตลส่|ม|ชพย|คจฟ|ณท๊|ซศ|_ฒธป",
    "า|ร|_ม|งนย|กดตธษเ|คจชณพลวะ|ขซทบปสหอแโ|ฮใไ|ถ|ฐฟศ|ฬ", "ำ|ห|เ|นลส|_กงดแไ|คตรใ|ถทบปพอ||ขซย|จมวโ",
    "ิ|ด|น|กงม|_ตบรลวสเ่|ทปยโ|จชธแ้|ซพฟห์|ขคภฬใไ|ญศษอ|ฑถฮ",
    "ี|ย่|_||กนรอเ้|คดบปลสแโ|ขชซตทมใ|วไ|จฐพฟห|ฮ|งถธผ", "ึ่|้|กง||ม|น|ดบล", "ือ่|||้|น|||บ|ม|ด",
    "ุ|่|ณด|คมร|_กญตนลเ|ชซทบปยสแ|งพวโ|ขจหไ้|ธอใ|์", "ู|ล|กป่|_ร้|นเ|งดตบโ|ซมวแ|คจชฏทสอไ|หฮใ๋|ขฟย|ฉผพ",
    "เ||ก|ซนปมรล|ขคชดตทบพวหอ|จส|ฟยศฮ|ฉ|งฝ|ธ|_ผภ", "แ|ฟ|พล|กตบส|คทปหอ|จนม|ซดถผยวฮ|ชร|_||ธ",
    "โ||กดบ|คตนปรอ|ซพมลห|ทฟยวฮ||จส|_ขชถภ|งฑ", "ใช|นห||ต||จด||บ|_ส|ขว", "ไม|ด||ป|วอ|ตทบ|กขซนรล|คพฟหฮ|ถ|จ|ช",
    "ๆ_", "็น||กจอ|ตบ|ม|ไ|งด|ซเ|_คล|ปวใ", "่|อ|า|_งนมวสไ|ยรเใ|กคจตถพแ|ทล|ขชดบปห|ำโ|ผ|ซฟ",
    "้|อ|_งมา|นว|ไ|กจตรเแใ|ขคดปสำ|ถทห|ชยลโ|บผพ|ฉซศ", "๊ก|า|ะ", "๋_|ย",
    "์_||เ|ก|ดตทนลสแโไ|ขจซบฟมร|ปผยหอใ|คชพ|ว|ถ|ญธศฮ",
];

pub const SIMPLIFIED_CHINESE: &str = "\
    |||||一的|不中人国大是有|上下个为了于他以们会出到动发可在地子学家对年成我时来法生用能自行要过这|三与业东\
    两主么之也事些产代位体作你入全公关其内分利制前力加化区去只合同名后员和因场外多天女好如定实小就工市应度建\
    开当得心性情想意战所手政教数文斯新方无日明最月期本机样次正此民没点然物特现理电相看着种第经网美者而表西说\
    资起还进通道那部都里重长间面高|万专世义乐书争二亚交什今从件价任传但何使保信做儿元先光克党共再军决几别办\
    务北十华单南历原参及反取受变口台号司各向吗告命品商四回团图城基士处太失头她委它安完官导将少尔展山州已布师\
    带常干平并广府式强形影很德快怎总感或才打把报拉持指据接推提收改放更服术权条果标格案死每比气水求治活流海清\
    游爱片球由界目直真知确示社科称程空立站等管类系约级线组结给统老联至色节英被见观规视解言计认让议记论设证话\
    该语调质路身车转达运近选造量金门问队院难集非领题风首马|且严举习买五京亲仅令份企众优伤低住例供依便修候值\
    假停像免八六兰兴具养写农况准击切划列则刚创初判剧功助势包医千升半协博卡卫印即却压又友双古另史吃否吧听周哈\
    响哥哪啊喜器园围土型域境增声备复够夫奖妈始威字存孩审客宣室害容密富察尼尽局层居属岁岛己巴希帮底引张录往待\
    律微必志念态思息愿戏户房批找承技投抗护拿换排控播支故效救整料断施族早易星显晚普曾望未杀村极构林查校根模欢\
    欧款歌止步武段母汉江河波注洲派测济消深港源满演火热照版犯独率王玩环班男画留病白百监省眼石研破神票福离积究\
    简算米精紧红纪织终绝继续维编罗罪置群考职股育致艺花苏范药获营落装觉角警讲许评识诉试请读谁谈谢象负财责费赛\
    走超越足跟轻较边远连送适速配采钱销错闻防阳阿际限除险随需青革音项须预频飞食馆香验黑\
";

pub const TRADITIONAL_CHINESE: &str = "\
    ||||的|不檔無用|一中使個入出取名在字定式指數是時有案法為目設語選|以件位作值元分列到動區可合和存將已引或\
    提效新於未本格標正沒示程稱符組結者能號行表要訊誤資輸重錄錯開除項顯|上下並串之了亞交代令來修內共則前加包\
    參只同否含啟單器回國圖型執多大失套如子安寫對小工序度庫建後徑得從您態應成所找拉換援支敗文料方更最會期果模\
    機此準版物狀理生略發相碼移空立端簽系索統編置自至處被視解記請證讀變路這連進過金鍵鑰間關需非預類體|主任份\
    伺但何併供保信停備傳像允克全其函別利刪制卡印原及古向告命因圍地址域基塊增外太始它完容密寬封尋少尼尾屬巴影\
    必快忽性息憑手按排接控擇改放整斯日明暫服束析查條檢欄次止段每比求清源爾特現由當知確窗章第等算範籤級給經線\
    縮羅群義而與色裝製複西規計許註試該識譯軟載轉追通達遠部配里量長阿限面頁須頭題馬驗點|且也二些人介他你依們\
    偏做僅儲先兩具切割功助務化匯協南即反受叫右員哥問嘗報塔境壓壞好實尚島左差布常平底廢強形德情意憶打把掛描損\
    搜操收斷映景替根棄樣樹權母決流消測游然照片環瓦產留異登白盤直真碟突管納素細終絕維網綴繼續缺署美翻舊若蓋薩\
    蘭衝補覆觸話說調警起超跳蹤身較輯述送透運遞還邊都鈕鎖閉附隔際集離音顏高\
";

pub const JAPANESE: &str = "\
    ||||い|かしたってでとなにのるンー|あうがきくけこすだはまもらりれをんイスットル|えおさせそちつどみめやよ\
    わアカクシタドフマラリレロ人出大日|じねばゃろィウエオキグコサジチテデナニバパブプムメャ一上中事会作入分\
    前動合国子年思手方時本気生自行見言間|々ぎげごずびぶべほむょェガケズセソダツネノハビピベホボポミモュョワ\
    下不主今付代以体何使全内力化取同名味回地場変外多女学定実家対小山度当後心性意感成戦所持数新明書最月期来業\
    楽機法無物現理用田画発的目知社立結者良要解話通連部金長開関面食高|ぁぐざぜぞぱひふへゆァォギゲゴザヒペヤ\
    三世乗予二交京仕他件伝位保信俺優元先公共円切初判別利制加務勝北半単原参反受口可台向和品員問在報増士売天失\
    好始安少屋島川市帰常平広店式引張強形彼待得必応悪情想愛指撃支放政教文料早有木東果校格様次欲止正死残殺民水\
    決治活流海消演点然特状王産由男界番白直相真着確神私空約素終組経続線置美考聞能色落表覚親計記設認語説読調議\
    買質起足身車転込近返追送進運過道達違選都配重野限集難電音題風飲\
";

pub const KOREAN: &str = "\
    ||||이|가고다리아지|그기나는니대도라로보부사서수스시어에요을의인일자장전정제주하한해|거게경공과구국내데\
    동드들러를마만면모무문미바비상생선성세소신안야여연오우원위유으은있조중진치트화|각간감강같개건것결계관교\
    군금까남너네년노단당더되두디때래레려력르말매명물민반발방배버본분불산속습식실심알양업없었역영예와용운워월\
    음임입작재저적직차체출카코크타터토통파포프피학할합했행호회후히|걸겠격광권근급께난날누느늘능님달담던독돌\
    된든등따또란람랑런록론료루른름린많망머메며목못박받번법베변별병복브살새색석설손송순술승않았애약언열였온올\
    외울잘절점져종좋준즈증질집참처천청초최추친키태테투특티판페편평표품플필함항향현형확환|갈검겨견골곳귀규극\
    글긴길김끝끼났냐냥넘녀놀농놓눈뉴닌답될뒤떠락랜량럼럽렇련렸령류릴림립막맞먹먼몰뭐밀및백벌범볼봐북블빠삼셔\
    션셨슨슬싶써쓰씨악앞억얼엄엔완왔왕왜움육응잠잡쟁접졌족존좀죄죠죽줄짜째쪽착찰창찾채책철쳐총축충취츠침캐커\
    케쿠클탄탈택패퍼폭허험협혼활황희힘\
";

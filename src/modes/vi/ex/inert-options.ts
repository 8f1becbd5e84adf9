import { lazy } from "../../../files/installation.js";

/** Vim's options that `:set` accepts, so that a vimrc loads, but that do nothing. Each has its short name after a slash. */
export const INERT_OPTIONS: Readonly<Record<string, string>> = {
  "A window system or another platform": `
    antialias/anti balloondelay/bdlay ballooneval/beval balloonevalterm/bevalterm
    balloonexpr/bexpr bioskey/biosk browsedir/bsdir completeslash/csl conskey/consk
    guicursor/gcr guifont/gfn guifontset/gfs guifontwide/gfw guiheadroom/ghr guiligatures/gli
    guioptions/go guipty guitablabel/gtl guitabtooltip/gtt icon iconstring imactivatefunc/imaf
    imactivatekey/imak imcmdline/imc imdisable/imd iminsert/imi imsearch/ims imstatusfunc/imsf
    imstyle/imst langmenu/lm linespace/lsp macatsui menuitems/mis mousefocus/mousef mousehide/mh
    mousemodel/mousem mousemoveevent/mousemev mouseshape/mouses mousetime/mouset opendevice/odev
    osfiletype/oft printdevice/pdev printencoding/penc printexpr/pexpr printfont/pfn
    printheader/pheader printmbcharset/pmbcs printmbfont/pmbfn printoptions/popt
    renderoptions/rop restorescreen/rs scrollfocus/scf shellslash/ssl shelltype/st shortname/sn
    toolbar/tb toolbariconsize/tbis winaltkeys/wak`,
  "The terminal, which tedit finds out about by itself": `
    columns/co emoji/emo esckeys/ek keyprotocol/kpc lazyredraw/lz lines redrawtime/rdt term
    termbidi/tbidi termencoding/tenc terse ttimeout ttybuiltin/tbi ttyfast/tf ttymouse/ttym
    ttyscroll/tsl ttytype/tty weirdinvert/wiv writedelay/wd xtermcodes`,
  "Swap files and viminfo, for which tedit has its journal and its state file": `
    backupcopy/bkc backupskip/bsk fsync/fs maxmem/mm maxmempattern/mmp maxmemtot/mmt
    swapfile/swf swapsync/sws updatecount/uc viminfo/vi viminfofile/vif writebackup/wb`,
  "Scripts and the languages that Vim embeds": `
    cdhome/cdh charconvert/ccv debug diffexpr/dex
    includeexpr/inex luadll
    modelineexpr/mle mzschemedll mzschemegcdll mzquantum/mzq
    patchexpr/pex perldll pythondll pythonhome pythonthreedll pythonthreehome
    pyxversion/pyx quickfixtextfunc/qftf rubydll tabline/tal tagfunc/tfu tcldll
    thesaurusfunc/tsrfu verbose/vbs verbosefile/vfile winptydll`,
  "Writing from right to left": `
    aleph/al allowrevins/ari altkeymap/akm arabic/arab arabicshape/arshape fkmap/fk hkmap/hk
    hkmapp/hkp revins/ri rightleft/rl rightleftcmd/rlc`,
  "Features that tedit lacks, or has in one form only": `
    autochdir/acd autoshelldir/asd autowriteall/awa backupext/bex belloff/bo binary/bin
    bufhidden/bh buflisted/bl casemap/cmp cdpath/cd cindent/cin cinkeys/cink
    cinoptions/cino cinscopedecls/cinsd cmdheight/ch compatible/cp completepopup/cpp
    concealcursor/cocu conceallevel/cole confirm/cf copyindent/ci cpoptions/cpo cryptmethod/cm
    cscopepathcomp/cspc cscopeprg/csprg cscopequickfix/csqf cscoperelative/csre cscopetag/cst
    cscopetagorder/csto cscopeverbose/csverb delcombine/deco display/dy
    eadirection/ead endoffile/eof equalalways/ea errorfile/ef errorformat/efm fileignorecase/fic
    grepformat/gfm helpfile/hf helpheight/hh helplang/hlg highlight/hl
    insertmode/im isfname/isf isident/isi isprint/isp keymap/kmp keymodel/km
    langmap/lmap langnoremap/lnr langremap/lrm lispoptions/lop lispwords/lw makeef/mef
    makeencoding/menc maxcombine/mco maxmapdepth/mmd mkspellmem/msm more pastetoggle/pt
    patchmode/pm preserveindent/pi previewheight/pvh previewpopup/pvp previewwindow/pvw
    pumwidth/pw quoteescape/qe regexpengine/re rulerformat/ruf scrolljump/sj scrollopt/sbo
    sessionoptions/ssop shellcmdflag/shcf shellpipe/sp shellquote/shq shellredir/srr
    shelltemp/stmp shellxescape/sxe shellxquote/sxq shortmess/shm showcmdloc/sloc
    showfulltag/sft smoothscroll/sms spellcapcheck/spc spellfile/spf spelloptions/spo
    spellsuggest/sps splitkeep/spk synmaxcol/smc tabpagemax/tpm tagbsearch/tbs tagcase/tc
    tagrelative/tr termwinkey/twk termwinscroll/twsl termwinsize/tws termwintype/twt textauto/ta
    textmode/tx titlelen titleold titlestring undoreload/ur varsofttabstop/vsts vartabstop/vts
    viewdir/vdir viewoptions/vop wildchar/wc wildcharm/wcm wildignorecase/wic wincolor/wcr
    winheight/wh winfixheight/wfh winfixwidth/wfw winminheight/wmh winminwidth/wmw winwidth/wiw
    write`,
  "Slow or printing terminals, in the classic vi": `
    slowopen/slow redraw optimize/opt hardtabs/ht w300 w1200 w9600 mesg novice beautify/bf
    jumpscroll open sourceany graphic`,
};

const fullNames = lazy(
  () =>
    new Map(
      Object.values(INERT_OPTIONS)
        .flatMap((list) => list.trim().split(/\s+/))
        .flatMap((entry) => entry.split("/").map((name, _, [full]) => [name, full] as const)),
    ),
);

/** The full name, if `name` is one of them. */
export const inertOption = (name: string): string | undefined => fullNames().get(name);

autocmd BufRead,BufNewFile *.stim,*.part set filetype=ttlsim
" KiCad's netlists end in .net too, and begin with a bracket or an XML tag. Other languages use .inc.
autocmd BufRead,BufNewFile *.net if getline(1) !~ '^\s*[(<]' | set filetype=ttlsim | endif
autocmd BufRead,BufNewFile *.inc if glob(fnameescape(expand('%:p:h')) . '/*.stim') != '' | set filetype=ttlsim | endif

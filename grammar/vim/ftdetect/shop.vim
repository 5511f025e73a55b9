autocmd BufNewFile,BufRead *.shop setfiletype shop

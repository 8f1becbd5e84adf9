;; Adds DDSKK to serve.el. Each request starts with an empty personal dictionary.  -*- lexical-binding: t -*-
(require 'skk)
(write-region "" nil "~/.skk-jisyo" nil 0)
(setq skk-cdb-large-jisyo nil
      skk-server-host nil
      skk-inhibit-ja-dic-search t
      skk-large-jisyo (cons (expand-file-name "../../test/cases/test.jisyo" (file-name-directory load-file-name)) 'utf-8)
      skk-jisyo '("~/.skk-jisyo" . utf-8)
      skk-egg-like-newline t
      skk-share-private-jisyo nil
      skk-jisyo-save-count nil
      skk-save-jisyo-instantly nil
      skk-keep-record nil)

(advice-add 'serve-start :after
            (lambda ()
              (setq skk-kakutei-history nil
                    skk-last-henkan-data nil)
              (skk-mode 1)))
;; These only let a message be read.
(advice-add 'sit-for :override #'ignore)

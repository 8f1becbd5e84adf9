;; One key loads the request into a fresh buffer, and another answers with its text.  -*- lexical-binding: t -*-
(require 'json)
(require 'kmacro)
(require 'rect)
(require 'dabbrev)
(menu-bar-mode -1)
(electric-indent-mode -1)
(setq inhibit-startup-screen t
      sentence-end-double-space nil
      disabled-command-function nil
      ring-bell-function 'ignore
      ;; Otherwise M-/ finds the words of its own progress message.
      dabbrev-ignored-buffer-regexps '("^ ")
      gc-cons-threshold 100000000
      native-comp-deferred-compilation nil
      ;; The usual one throws away the keys that are waiting.
      command-error-function 'ignore)

(defvar serve-folder default-directory)
(defvar serve-buffer nil)

(defun serve-forget ()
  (dolist (name '(kill-ring kill-ring-yank-pointer killed-rectangle register-alist search-ring
                  regexp-search-ring global-mark-ring last-kbd-macro kmacro-ring query-replace-defaults
                  string-rectangle-history last-command last-repeatable-command prefix-arg
                  overriding-terminal-local-map defining-kbd-macro))
    (set name nil))
  (setq temporary-goal-column 0)
  (clear-abbrev-table global-abbrev-table)
  (dabbrev--reset-global-variables)
  (delete-other-windows)
  (dolist (buffer (buffer-list))
    (unless (minibufferp buffer) (kill-buffer buffer))))

(defun serve-start ()
  (interactive)
  (let-alist (json-read-file (expand-file-name "request" serve-folder))
    (serve-forget)
    (switch-to-buffer (setq serve-buffer (generate-new-buffer .file)))
    (insert .text)
    (goto-char (point-min))
    (let ((buffer-file-name .file)) (set-auto-mode))
    (setq buffer-undo-list nil)
    (set-buffer-modified-p nil)
    (redisplay t)))

(defun serve-answer ()
  (interactive)
  (when serve-buffer
    (let ((text (and (zerop (recursion-depth))
                     (eq (current-buffer) serve-buffer)
                     (save-restriction (widen) (buffer-substring-no-properties 1 (point-max)))))
          (coding-system-for-write 'utf-8)
          (file (expand-file-name "answer" serve-folder)))
      (setq serve-buffer nil)
      (write-region (json-encode (and text (string-match-p "‸" text) text)) nil (concat file ".new") nil 0)
      (rename-file (concat file ".new") file t)
      (top-level))))

(global-set-key (kbd "C-\\") #'serve-start)
(global-set-key (kbd "C-z") #'serve-answer)
;; The goal column is read off the screen, which waiting keys would keep from being drawn.
(add-hook 'pre-command-hook
          (lambda () (when (memq this-command '(next-line previous-line)) (redisplay t))))
;; As the quit character, C-g would throw away the keys that are waiting.
(set-quit-char ?\C-^)
(write-region "null" nil "answer" nil 0)

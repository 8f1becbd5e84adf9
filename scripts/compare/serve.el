;; Types the keys of each request into a fresh buffer, and answers with its text.  -*- lexical-binding: t -*-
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

(defun serve-start (file)
  (let-alist (json-read-file file)
    (delete-file file)
    (serve-forget)
    (switch-to-buffer (setq serve-buffer (generate-new-buffer .file)))
    (insert .text)
    (goto-char (point-min))
    (let ((buffer-file-name .file)) (set-auto-mode))
    (setq buffer-undo-list nil)
    (set-buffer-modified-p nil)
    (setq unread-command-events (append .keys nil))))

(defun serve-answer ()
  (let ((outcome (and (zerop (recursion-depth))
                      (not isearch-mode)
                      (eq (window-buffer) serve-buffer)
                      (with-current-buffer serve-buffer
                        (save-restriction (widen) (buffer-substring-no-properties 1 (point-max))))))
        (coding-system-for-write 'utf-8)
        (file (expand-file-name "answer" serve-folder)))
    (setq serve-buffer nil)
    (write-region (json-encode (and outcome (string-match-p "‸" outcome) outcome)) nil (concat file ".new") nil 0)
    (rename-file (concat file ".new") file t)
    (when isearch-mode (isearch-done))
    (run-at-time 0.001 nil #'serve)
    (top-level)))

(defun serve ()
  (let ((request (expand-file-name "request" serve-folder)))
    (cond (unread-command-events)
          (serve-buffer (serve-answer))
          ((file-exists-p request) (serve-start request))))
  (run-at-time 0.001 nil #'serve))

(run-at-time 0.001 nil #'serve)

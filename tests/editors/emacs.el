;;; emacs.el --- Use Syntagma in letter.txt and record what Emacs shows  -*- lexical-binding: t -*-

(require 'json)
(require 'seq)

(defun wait-for (what find)
  "Let Emacs talk to the server until FIND gives a value.  WHAT names that value."
  (let ((deadline (+ (float-time) 120)) found)
    (while (not (setq found (funcall find)))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.1))
    found))

(defun flagged ()
  "The texts that Flymake underlines."
  ;; Batch mode is never idle, so the timers that would do these two things never run.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (accept-process-output nil 0.1)
  (mapcar (lambda (diagnostic)
            (buffer-substring-no-properties (flymake-diagnostic-beg diagnostic)
                                            (flymake-diagnostic-end diagnostic)))
          (flymake-diagnostics)))

(defun move-to (word)
  (goto-char (point-min))
  (search-forward word)
  (goto-char (match-beginning 0)))

(defun hover-at (word)
  (move-to word)
  ;; Eglot drops the answer unless the buffer is on show.
  (set-window-buffer nil (current-buffer))
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (substring-no-properties (wait-for "the hover" (lambda () shown)))))

(defun fix (word)
  (move-to word)
  ;; After a key, unlike a click, Eglot asks in the minibuffer. Take its first choice.
  (cl-letf ((last-nonmenu-event ?\r)
            ((symbol-function 'completing-read) (lambda (_prompt choices &rest _) (caar choices))))
    (call-interactively #'eglot-code-actions))
  (wait-for "the fix to clear the diagnostic" (lambda () (not (member word (flagged)))))
  (buffer-substring-no-properties (point-min) (point-max)))

(defun completions (typed)
  (goto-char (point-max))
  (insert "\n" typed)
  (pcase-let ((`(,start ,end ,table . ,_) (eglot-completion-at-point)))
    (vconcat (mapcar #'substring-no-properties
                     (all-completions (buffer-substring start end) table)))))

(setq eglot-connect-timeout 120)
(find-file "letter.txt")
;; `eglot-ensure' connects after the current command, and batch mode has no command loop.
(run-hooks 'post-command-hook)
(wait-for "the connection" #'eglot-managed-p)

(let ((seen `((flagged . ,(vconcat (wait-for "a diagnostic" #'flagged)))
              (hover . ,(hover-at "wrote"))
              (fixed . ,(fix "recieve"))
              (completions . ,(completions "Thank you very m")))))
  (with-temp-file "seen.json"
    (insert (json-encode seen))))

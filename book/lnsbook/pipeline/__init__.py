"""From notebooks to a book: jupytext → papermill → jupyter-book → Chromium.

`book` is the whole build. It reads the `sources` and `profiles`, and follows a `schedule` to `execute`
each notebook whose `results` are out of date, in `jupyter_kernels` of their own, from one
`kernel_parent`, in an `environment` that we make. `render` adds the `numbering`, the `summary`, the
`reference_page` and the `downloads`, `site_folder` delivers the site, and `pdf` prints it.
`one_notebook` runs one alone.
"""

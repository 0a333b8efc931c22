"""papermill runs, annex documents, the Excel model and the manifest. Notebooks never import this."""

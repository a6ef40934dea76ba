"""Saves fits as a user of one release would, with that release's scores. Run it here, with that release installed."""

import gzip
import inspect
import pickle
from pathlib import Path

import anndata
import numpy as np

import oamp

FITTED = 40

random = np.random.default_rng(1)
signal = random.choice([-1, 1], (50, 2)) * [1, 0.6] @ random.normal(size=(2, 24))
rows = 5 + (signal + random.normal(size=signal.shape)) * np.linspace(1, 3, 24)
rows[[3, 45], [7, 2]] = np.nan

model = oamp.OAMP(2, scale=True, whiten=True).fit(rows[:FITTED])
version = model._stored["fit.oamp"].splitlines()[0].decode().split(",")[1]
saved = {"scaled-whitened": (model, rows, {})}
if "covariates" in inspect.signature(model.fit).parameters:
    known = np.column_stack([np.arange(50) % 2, random.normal(size=50)])
    shifted = rows + known @ random.normal(size=(2, 24))
    saved["covariates"] = (
        oamp.OAMP(2).fit(shifted[:FITTED], covariates=known[:FITTED]),
        shifted,
        {"covariates": known},
    )
for name, (model, cells, arguments) in saved.items():
    content = pickle.dumps((model, cells, arguments, model.transform(cells, **arguments)))
    Path(f"{name}-fit-{version}.pickle.gz").write_bytes(gzip.compress(content, mtime=0))

everyone = anndata.AnnData(rows.astype("float32"))
everyone.var["highly_variable"] = np.arange(24) % 6 > 0
reference = everyone[:FITTED].copy()
oamp.pca(reference, 2)
has_fit = "fit" in reference.uns["pca"]
if has_fit:
    oamp.project(everyone, reference)
    reference.uns["query"] = {"X": everyone.X, "X_pca": everyone.obsm["X_pca"]}
reference.write_h5ad(f"variable-genes-{f'fit-{version}' if has_fit else 'no-fit'}.h5ad", compression="gzip")

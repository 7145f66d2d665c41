"""What every subject uses: errors, findings, names, numerics and the models' known errors."""

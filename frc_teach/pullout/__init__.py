"""From one fibre that pulls out of a crack to the residual strengths of a mix."""

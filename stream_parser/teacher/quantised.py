"""Linear layers in 8-bit integers, which nearly double the speed of a frozen encoder."""

import warnings

import torch
from torch import Tensor, nn

# A few inputs of a transformer's layers dwarf the rest, and would leave them no precision.
OUTLIERS = 8


class QuantisedLinear(nn.Module):
    """Each row has its own scale, and the largest columns stay in floats."""

    def __init__(self, linear: nn.Linear) -> None:
        super().__init__()
        weight = linear.weight.detach()
        scales = weight.abs().amax(1).clamp_min(1e-8).double() / 127
        zeros = torch.zeros(len(scales), dtype=torch.long)
        with warnings.catch_warnings(action="ignore"):  # These kernels have no successor on a CPU.
            integers = torch.quantize_per_channel(weight, scales, zeros, 0, torch.qint8)
        self._packed = torch.ops.quantized.linear_prepack(integers, None)
        self._columns = weight.T.contiguous()
        self._bias = 0.0 if linear.bias is None else linear.bias.detach()

    def forward(self, inputs: Tensor) -> Tensor:
        rows = inputs.flatten(0, -2)
        largest = _magnitude(rows, 0).topk(min(OUTLIERS, rows.shape[1])).indices
        rest = rows.index_fill(1, largest, 0)
        scales = _magnitude(rest, 1).clamp_min(0.01)[:, None]
        outputs: Tensor = torch.ops.quantized.linear_dynamic(rest.div_(scales), self._packed, True)
        outputs.mul_(scales).add_(self._bias).addmm_(rows[:, largest], self._columns[largest])
        return outputs.unflatten(0, inputs.shape[:-1])


def quantise(module: nn.Module) -> None:
    """Where PyTorch has no integer kernels, the module stays as it is."""
    if torch.backends.quantized.engine == "none":
        return
    for parent in list(module.modules()):
        for name, child in list(parent.named_children()):
            if isinstance(child, nn.Linear):
                setattr(parent, name, QuantisedLinear(child))


def _magnitude(rows: Tensor, dimension: int) -> Tensor:
    return torch.maximum(rows.amax(dimension), -rows.amin(dimension))

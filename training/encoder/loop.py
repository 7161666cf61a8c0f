"""The resumable optimisation loop that both training stages share."""

import shutil
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from pathlib import Path

import torch
from torch import Tensor, nn

from training.encoder.examples import Batch

_ENCODER_RATE = 2.5e-4
_HEAD_RATE = 1.5e-3
_WARM_UP_STEPS = 200
_SAVE_EVERY = 200


def optimise(
    model: nn.Module,
    losses: Callable[[Batch], dict[str, Tensor]],
    batches: Iterable[Batch],
    steps: int,
    final_rate: float,
    checkpoint: Path,
    snapshots: Mapping[int, Path],
) -> None:
    """Train for `steps`, decaying to `final_rate` of the peak. Resumes if `checkpoint` exists.

    `snapshots` says at which steps to keep a copy of the checkpoint, and where.
    """
    trainable = [(name, p) for name, p in model.named_parameters() if p.requires_grad]
    pretrained = [p for name, p in trainable if name.startswith("encoder") and "shapes" not in name]
    fresh = [p for name, p in trainable if not name.startswith("encoder") or "shapes" in name]
    optimiser = torch.optim.AdamW(
        [{"params": pretrained}, {"params": fresh}], betas=(0.9, 0.98), fused=True
    )
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        model.load_state_dict(saved["model"])
        optimiser.load_state_dict(saved["optimiser"])
        done = saved["step"]
    recent: dict[str, list[float]] = defaultdict(list)
    started = time.monotonic()
    model.train()
    for step, batch in enumerate(islice(batches, done, steps), done + 1):
        scale = min(step / _WARM_UP_STEPS, 1 - (1 - final_rate) * (step - 1) / steps)
        for group, rate in zip(optimiser.param_groups, (_ENCODER_RATE, _HEAD_RATE), strict=True):
            group["lr"] = rate * scale
        with torch.autocast("cpu", torch.bfloat16):
            parts = losses(batch)
        torch.autograd.backward(torch.stack(list(parts.values())).sum())
        nn.utils.clip_grad_norm_(pretrained + fresh, 1.0, foreach=True)
        optimiser.step()
        optimiser.zero_grad()
        for name, loss in parts.items():
            recent[name].append(loss.item())
        if step % 100 == 0 or step == steps:
            means = " ".join(f"{name} {sum(v) / len(v):.3f}" for name, v in sorted(recent.items()))
            print(f"{step}/{steps} {time.monotonic() - started:.0f}s {means}", flush=True)
            recent.clear()
        if step % _SAVE_EVERY == 0 or step == steps:
            state = {"model": model.state_dict(), "optimiser": optimiser.state_dict(), "step": step}
            torch.save(state, checkpoint.with_suffix(".partial"))
            checkpoint.with_suffix(".partial").replace(checkpoint)
            if step in snapshots:
                shutil.copy(checkpoint, snapshots[step])

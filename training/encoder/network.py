"""The six-layer BERT encoder, started from all-MiniLM-L6-v2."""

import hashlib
from pathlib import Path

import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from syntagma.neural.pieces import Shape

WIDTH = 384
ATTENTION_HEADS = 12
LAYERS = 6
POSITIONS = 512
PRETRAINED_SHA256 = "53aa51172d142c89d9012cce15ae4d6cc0ca6895895114379cacb4fab128d9db"


class PooledDropout(nn.Module):
    """Dropout from one stored pool of masks: drawing fresh ones takes a fifth of a CPU step."""

    def __init__(self) -> None:
        super().__init__()
        self.pool: Tensor | None = None

    def set_rate(self, rate: float) -> None:
        self.pool = ((torch.rand(1 << 22) >= rate) / (1 - rate)).bfloat16()

    def forward(self, values: Tensor) -> Tensor:
        if self.pool is None or not self.training:
            return values
        start = int(torch.randint(len(self.pool) - values.numel(), ()))
        return values * self.pool[start : start + values.numel()].view(values.shape)


class Layer(nn.Module):
    def __init__(self, dropout: PooledDropout) -> None:
        super().__init__()
        self.attend = nn.Linear(WIDTH, 3 * WIDTH)
        self.mix = nn.Linear(WIDTH, WIDTH)
        self.mix_norm = nn.LayerNorm(WIDTH, eps=1e-12)
        self.widen = nn.Linear(WIDTH, 4 * WIDTH)
        self.narrow = nn.Linear(4 * WIDTH, WIDTH)
        self.narrow_norm = nn.LayerNorm(WIDTH, eps=1e-12)
        self.dropout = dropout

    def forward(self, states: Tensor, present: Tensor) -> Tensor:
        batch, length, _ = states.shape
        split = self.attend(states).view(batch, length, 3, ATTENTION_HEADS, -1)
        # Written out in float32: the fused kernel's backward pass is ten times slower on a CPU.
        with torch.autocast("cpu", enabled=False):
            query, key, value = split.permute(2, 0, 3, 1, 4).float().contiguous()
            scores = query @ key.mT * query.shape[-1] ** -0.5
            attended = (scores - 1e4 * ~present[:, None, None, :]).softmax(-1) @ value
        mixed = self.mix(attended.transpose(1, 2).reshape(batch, length, WIDTH))
        states = self.mix_norm(states + self.dropout(mixed))
        change = self.narrow(functional.gelu(self.widen(states)))
        result: Tensor = self.narrow_norm(states + self.dropout(change))
        return result


class Encoder(nn.Module):
    def __init__(self, pieces: int) -> None:
        super().__init__()
        self.pieces = nn.Embedding(pieces, WIDTH).requires_grad_(False)
        self.positions = nn.Embedding(POSITIONS, WIDTH)
        self.shapes = nn.Embedding(2 * Shape.CONTINUED, WIDTH)
        self.norm = nn.LayerNorm(WIDTH, eps=1e-12)
        self.dropout = PooledDropout()
        self.layers = nn.ModuleList(Layer(self.dropout) for _ in range(LAYERS))

    def forward(self, ids: Tensor, shapes: Tensor, firsts: Tensor, lasts: Tensor) -> Tensor:
        """A vector for the start marker and for each word: the mean of its end pieces."""
        states = self.pieces(ids) + self.shapes(shapes) + self.positions.weight[: ids.shape[1]]
        states = self.dropout(self.norm(states))
        for layer in self.layers:
            states = layer(states, ids != 0)
        rows = torch.arange(len(ids))[:, None]
        words: Tensor = (states[rows, firsts] + states[rows, lasts]) / 2
        return words


def read_vocabulary(pretrained: Path) -> list[str]:
    return (pretrained / "vocab.txt").read_text(encoding="utf-8").split("\n")[:-1]


def load_pretrained(pretrained: Path) -> Encoder:
    path = pretrained / "model.safetensors"
    if hashlib.sha256(path.read_bytes()).hexdigest() != PRETRAINED_SHA256:
        raise SystemExit(f"{path} is not all-MiniLM-L6-v2: its SHA-256 differs")
    source = load_file(path)
    pieces = source["embeddings.word_embeddings.weight"]
    encoder = Encoder(len(pieces))
    segment = source["embeddings.token_type_embeddings.weight"][0]
    weights = {
        "pieces.weight": pieces,
        "positions.weight": source["embeddings.position_embeddings.weight"] + segment,
        "shapes.weight": torch.zeros_like(encoder.shapes.weight),
    }
    names = {
        "mix": "attention.output.dense",
        "mix_norm": "attention.output.LayerNorm",
        "widen": "intermediate.dense",
        "narrow": "output.dense",
        "narrow_norm": "output.LayerNorm",
    }
    for kind in ("weight", "bias"):
        weights[f"norm.{kind}"] = source[f"embeddings.LayerNorm.{kind}"]
        for index in range(LAYERS):
            ours, theirs = f"layers.{index}", f"encoder.layer.{index}"
            weights[f"{ours}.attend.{kind}"] = torch.cat(
                [source[f"{theirs}.attention.self.{p}.{kind}"] for p in ("query", "key", "value")]
            )
            for name, original in names.items():
                weights[f"{ours}.{name}.{kind}"] = source[f"{theirs}.{original}.{kind}"]
    encoder.load_state_dict(weights)
    return encoder

"""The encoder as an int8 ONNX graph.

Activations have fixed ranges, measured beforehand. Ranges taken from the input at run time would
make a sentence's result depend on the others in its batch.
"""

from collections.abc import Mapping

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

from syntagma.storage.arrays import Array
from training.encoder.network import ATTENTION_HEADS, LAYERS, WIDTH

# The layer that follows the word vectors.
FIRST_LAYERS = "first_layers"
# Seven bits: with eight, the sums overflow on x86 processors that lack VNNI.
_WEIGHT_LIMIT = 63
_RUNTIME = "com.microsoft"
_RUNTIME_OPERATORS = ("MatMulIntegerToFloat", "MultiHeadAttention", "Gelu")


def quantise(rows: Array, limit: int) -> tuple[Array, Array]:
    scales = np.maximum(np.abs(rows).max(1, keepdims=True), 1e-8) / limit
    return np.rint(rows / scales).astype(np.int8), scales.astype(np.float32)


class Graph:
    def __init__(
        self, weights: Mapping[str, Array], ranges: Mapping[str, tuple[float, float]]
    ) -> None:
        """`ranges` has the lowest and highest input of each linear layer."""
        self._weights, self._ranges = weights, ranges
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[onnx.TensorProto] = []

    def build(self) -> bytes:
        states = self._norm("norm", "embedded")
        for index in range(LAYERS):
            states = self._layer(f"layers.{index}", states)
        rows = self._word_rows(states)
        inputs = [
            helper.make_tensor_value_info(
                "embedded", TensorProto.FLOAT, ["batch", "pieces", WIDTH]
            ),
            helper.make_tensor_value_info("ends", TensorProto.INT64, [2, "words", 2]),
        ]
        output = helper.make_tensor_value_info(rows, TensorProto.FLOAT, ["words", "columns"])
        graph = helper.make_graph(self._nodes, "encoder", inputs, [output], self._constants)
        versions = [helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)]
        model = helper.make_model(graph, opset_imports=versions, ir_version=8)
        return bytes(model.SerializeToString())

    def _word_rows(self, states: str) -> str:
        """`ends` holds (sentence, piece) for each word's first piece, then for each word's last."""
        halves = self._split(self._node("GatherND", states, "ends"), 2, axis=0)
        mean = self._node("Mul", self._node("Add", *halves), self._constant(np.array(0.5, "f")))
        vectors = self._node("Squeeze", mean, self._constant(np.array([0], np.int64)))
        return self._node("Concat", vectors, self._linear(FIRST_LAYERS, vectors), axis=-1)

    def _layer(self, name: str, states: str) -> str:
        parts = self._split(self._linear(f"{name}.attend", states), 3, axis=-1)
        attended = self._node("MultiHeadAttention", *parts, num_heads=ATTENTION_HEADS)
        states = self._add_and_norm(f"{name}.mix", attended, states)
        widened = self._node("Gelu", self._linear(f"{name}.widen", states))
        return self._add_and_norm(f"{name}.narrow", widened, states)

    def _add_and_norm(self, name: str, values: str, states: str) -> str:
        return self._norm(f"{name}_norm", self._node("Add", self._linear(name, values), states))

    def _norm(self, name: str, values: str) -> str:
        scale, shift = (self._constant(self._weights[f"{name}.{k}"]) for k in ("weight", "bias"))
        return self._node("LayerNormalization", values, scale, shift, epsilon=1e-12)

    def _linear(self, name: str, values: str) -> str:
        low, high = self._ranges[name]
        step = self._constant(np.array((high - low) / 255, np.float32))
        zero = self._constant(np.array(round(255 * -low / (high - low)), np.uint8))
        rows, scales = quantise(self._weights[f"{name}.weight"], _WEIGHT_LIMIT)
        return self._node(
            "MatMulIntegerToFloat",
            self._node("QuantizeLinear", values, step, zero),
            self._constant(rows.T.copy()),
            step,
            self._constant(scales[:, 0]),
            zero,
            self._constant(np.array(0, np.int8)),
            self._constant(self._weights[f"{name}.bias"]),
        )

    def _constant(self, array: Array) -> str:
        name = f"constant.{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(array, name))
        return name

    def _split(self, values: str, count: int, axis: int) -> list[str]:
        parts = [f"{values}.{index}" for index in range(count)]
        self._nodes.append(helper.make_node("Split", [values], parts, axis=axis))
        return parts

    def _node(self, operator: str, *inputs: str, **attributes: float) -> str:
        output = f"{operator}.{len(self._nodes)}"
        domain = _RUNTIME if operator in _RUNTIME_OPERATORS else ""
        self._nodes.append(
            helper.make_node(operator, inputs, [output], domain=domain, **attributes)
        )
        return output

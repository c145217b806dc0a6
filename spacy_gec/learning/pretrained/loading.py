"""Loads a Hugging Face language model, and runs it. Nothing else in use needs torch."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from threading import Lock
from typing import Any, get_args

from ...core.model_folder import ModelError
from ...core.ranges import Precision

try:
    import torch
    import transformers

    from .int8 import has_int8_instructions, quantise
except ImportError as error:
    raise ImportError(
        f"The presets `large` and `xlarge` need torch and transformers ({error}). "
        'Install the extra spacy-gec[large]: in a clone, run pip install ".[large]"'
    ) from error

PRECISIONS = get_args(Precision)
SAMPLE = (
    "Last year, my sister and I went to London by train. It wasn't cheap! If people have more "
    "information about the risks, they can decide what is best for their families. Why not ask?"
)
"""Any ordinary text shows which of a layer's inputs run large."""
_UNLIMITED = 1 << 20

if hasattr(os, "register_at_fork"):
    # OpenMP's threads do not survive a fork, and a worker of `nlp.pipe` would wait for them.
    os.register_at_fork(after_in_child=lambda: torch.set_num_threads(1))


class Pretrained:
    """A causal or masked model with its tokenizer, on the device that spaCy uses."""

    def __init__(self, name: str, precision: str = "auto") -> None:
        self._device, self.precision = device_and_precision(precision)
        self.name = name
        self.masked, self.tokenizer, network = load_pretrained(name)
        self.max_length: int = getattr(network.config, "max_position_embeddings", _UNLIMITED)
        if self.precision != "float32":
            # GPT-2's logits lie near -100, too far out for few bits. Softmax ignores a shift.
            head = network.get_output_embeddings()
            head.weight = torch.nn.Parameter(head.weight - head.weight.mean(dim=0))
        sample = torch.tensor([self.tokenizer(SAMPLE)["input_ids"][: self.max_length - 2]])
        shrink(network.eval(), self.precision, lambda: network(input_ids=sample))
        self._network = network.to(self._device)
        self._lock = Lock()

    def encode(self, texts: Sequence[str]) -> list[list[int]]:
        options = {"add_special_tokens": False, "split_special_tokens": True, "verbose": False}
        return self.tokenizer(list(texts), **options)["input_ids"]

    @torch.inference_mode()
    def log_probabilities(
        self, queries: Sequence[tuple[int, int, int]], **inputs: Any
    ) -> list[float]:
        """For each (row, column, piece), return the piece's log probability at that output.

        The output layer is a third of the work, so it sees only the places that are asked for.
        """
        places = {place: i for i, place in enumerate(dict.fromkeys(q[:2] for q in queries))}
        rows, columns = map(list, zip(*places))
        tensors = {key: torch.as_tensor(v, device=self._device) for key, v in inputs.items()}
        head = self._network.get_output_embeddings()
        with (
            self._lock,
            head.register_forward_pre_hook(lambda _, states: states[0][rows, columns][None]),
            torch.autocast(self._device.type, torch.bfloat16, self.precision == "bfloat16"),
        ):
            logits = self._network(**tensors).logits[0]
        scores = logits.float().log_softmax(-1)
        return scores[[places[q[:2]] for q in queries], [q[2] for q in queries]].tolist()


@contextmanager
def _bars_on_a_terminal_only() -> Iterator[None]:
    bars = transformers.utils.logging
    hide = bars.is_progress_bar_enabled() and not (sys.stderr and sys.stderr.isatty())
    if hide:
        bars.disable_progress_bar()
    try:
        yield
    finally:
        if hide:
            bars.enable_progress_bar()


@_bars_on_a_terminal_only()
def load_pretrained(name: str, revision: str | None = None) -> tuple[bool, Any, Any]:
    """Return whether it is masked, its tokenizer and itself. One on disk needs no network."""
    source = os.path.expanduser(name)
    try:
        try:
            return _read(source, revision, local_files_only=True)
        except (OSError, ValueError):
            if os.path.isdir(source):
                raise
            return _read(source, revision, local_files_only=False)
    except (OSError, ValueError) as error:
        raise ModelError(
            f"The pretrained model {name!r} could not be loaded. It must be a causal or masked "
            "model: a folder written by `save_pretrained`, or a Hugging Face name, which needs the "
            f"network once (`hf download NAME`). The cause: {error}"
        ) from error


def _read(source: str, revision: str | None, local_files_only: bool) -> tuple[bool, Any, Any]:
    options: dict[str, Any] = {"local_files_only": local_files_only, "trust_remote_code": False}
    options |= {"revision": revision} if revision else {}
    config = transformers.AutoConfig.from_pretrained(source, **options)
    masked = type(config) in transformers.MODEL_FOR_MASKED_LM_MAPPING
    masked = masked and not getattr(config, "is_decoder", False)
    config.use_cache = False
    loader: Any = transformers.AutoModelForMaskedLM if masked else transformers.AutoModelForCausalLM
    network, found = loader.from_pretrained(
        source, config=config, dtype=torch.float32, output_loading_info=True, **options
    )
    if found["missing_keys"]:
        raise ValueError(f"it has no trained weights for {min(found['missing_keys'])}")
    tokenizer = transformers.AutoTokenizer.from_pretrained(source, **options)
    if len(tokenizer) <= len(tokenizer.all_special_ids):
        raise ValueError("it has no tokenizer files")
    return masked, tokenizer, network


def device_and_precision(precision: str) -> tuple[torch.device, str]:
    """Return the device that spaCy uses, and the precision that a setting stands for there."""
    from thinc.api import get_torch_default_device

    if precision not in PRECISIONS:
        raise ValueError(f"Unknown precision {precision!r}: choose one of {PRECISIONS}.")
    device = get_torch_default_device()
    if precision == "int8" and device.type != "cpu":
        raise ValueError("The precision 'int8' is for the CPU. On a GPU, choose 'auto'.")
    return device, _fastest(device) if precision == "auto" else precision


def shrink(network: torch.nn.Module, precision: str, run_sample: Callable[[], Any]) -> None:
    """Freeze the linear layers, in fewer bits. Norms and the residual stream keep theirs."""
    network.requires_grad_(False)
    if precision == "int8":
        quantise(network, run_sample)
    elif precision == "bfloat16":
        for module in network.modules():
            if isinstance(module, torch.nn.Linear | transformers.Conv1D):
                module.to(torch.bfloat16)


def _fastest(device: torch.device) -> str:
    """Without instructions for it, a smaller type is slower than float32."""
    if device.type == "cuda" and torch.cuda.is_bf16_supported(including_emulation=False):
        return "bfloat16"
    return "int8" if device.type == "cpu" and has_int8_instructions() else "float32"

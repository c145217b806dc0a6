"""The spaCy components: Docs to sentences, and a decoder's edits back into the Docs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

import srsly
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.util import raise_error

from ...core.batches import batches
from ...core.model_folder import ModelError, ModelFolder
from ...core.outcome import Outcome
from ...core.protocols import Decoder
from ...english.messages import ERROR_TYPES
from .. import extensions
from ..annotations.corrections import add_host
from ..annotations.results import set_outcomes
from ..config import presets
from ..config.settings import Settings
from ..entities import Rulers
from ..reader import Reader, Reading
from .decoding import BATCH_TOKENS, decode
from .saved_model import copy_model, model_files, unpack_model

FORMAT_VERSION = 1
_STATE_FILE = "component.json"
_MODEL_FOLDER = "model"
_SAVED_MODELS = "spacy_gec_models"

P = TypeVar("P")
Scorer = Callable[..., dict[str, Any]]


# Generic comes first, as in spaCy 3.8.2 `Pipe.__init_subclass__` does not call the next one.
class Component(Generic[P], Pipe):
    """What every component shares. `P` is its prediction for one Doc.

    It holds no model, so it pickles; the model loads once a process, on first use.
    """

    def __init__(
        self, nlp: Language, name: str, factory: str, settings: Settings, scorer: Scorer | None
    ) -> None:
        if nlp.lang != "en":
            raise ValueError(
                f"{factory} corrects English only, and this pipeline's language is '{nlp.lang}'. "
                "Add it to spacy.blank('en') or to another English pipeline."
            )
        self.name, self.factory, self.settings, self.scorer = name, factory, settings, scorer
        self.rulers = Rulers(nlp, self)
        self.reader = Reader(settings, self.rulers)
        self._model_path = settings.model and str(Path(settings.model).expanduser().resolve())
        # Loading calls the factory before `from_disk` brings the saved copy of a custom folder,
        # whose original may be gone. Only the meta tells of that, and `nlp.meta` would refresh it.
        meta = nlp._meta
        saved = meta.get(_SAVED_MODELS, [])
        is_listed = settings.model and name in meta.get("components", ())
        if not (settings.model in saved or is_listed):
            self.check()
        if settings.model and settings.model not in saved:
            meta[_SAVED_MODELS] = [*saved, settings.model]
        extensions.register(force=True)
        add_host(nlp)
        for _, other in nlp.components:
            if isinstance(other, Component):
                self.meet(other)
                other.meet(self)

    def meet(self, other: "Component[Any]") -> None:
        """Is called once for each other component of ours in the pipeline."""

    @property
    def labels(self) -> tuple[str, ...]:
        """The error types that it may report."""
        own = (*self._built_in_types(), *self.settings.own_types)
        return tuple(sorted(set(own if self.settings.types is None else self.settings.types)))

    def _built_in_types(self) -> Iterable[str]:
        return ERROR_TYPES

    @property
    def cfg(self) -> dict[str, Any]:
        """What `Pipe.score` passes on to the scorer."""
        return {"spans_key": self.settings.spans_key}

    @property
    def preset_name(self) -> str:
        return f"{self.factory}/{self.settings.preset}"

    @property
    def model_folder(self) -> ModelFolder:
        # Not `model`: spaCy looks there for a Thinc model, before a saved folder is restored.
        return ModelFolder.open(self._model_path)

    def load_preset(self) -> Any:
        """Return what the preset describes, with the overrides. It is built once a process."""
        settings = self.settings
        return presets.load_decoder(
            self.factory, settings.preset, self.model_folder, dict(settings.overrides)
        )

    def check(self) -> None:
        """Raise now what the first call would, as far as that is cheap."""
        settings = self.settings
        presets.check_preset(
            self.factory, settings.preset, self.model_folder, dict(settings.overrides)
        )

    def predict(self, docs: Sequence[Doc]) -> list[P]:
        """Return a prediction for each Doc, changing none."""
        raise NotImplementedError

    def set_annotations(self, docs: Sequence[Doc], predictions: Sequence[P]) -> None:
        raise NotImplementedError

    def __call__(self, doc: Doc) -> Doc:
        self.set_annotations([doc], self.predict([doc]))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        for docs in batches(stream, len, BATCH_TOKENS, batch_size):
            yield from self._process(docs)

    def _process(self, docs: list[Doc]) -> Iterator[Doc]:
        try:
            self.set_annotations(docs, self.predict(docs))
        except Exception as error:
            handle = self.get_error_handler()
            if len(docs) == 1 or handle is raise_error:
                handle(self.name, self, docs, error)
            else:
                for doc in docs:  # One refused Doc must not take its batch with it.
                    yield from self._process([doc])
        else:
            yield from docs

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        path = Path(path)
        path.mkdir(parents=True, exist_ok=True)
        state = self._state(exclude)
        if state["has_model"]:
            copy_model(self.model_folder, path / _MODEL_FOLDER)
        srsly.write_json(path / _STATE_FILE, state)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        path = Path(path).resolve()
        try:
            state = srsly.read_json(path / _STATE_FILE)
        except ValueError as error:
            raise ModelError(
                f"{path / _STATE_FILE} is missing or damaged. Save the pipeline again."
            ) from error
        if self._takes_model(state, exclude):
            self._model_path = str(path / _MODEL_FOLDER)
        self.check()
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        state = self._state(exclude)
        if state["has_model"]:
            state["files"] = {
                name: path.read_bytes() for name, path in model_files(self.model_folder)
            }
        return srsly.msgpack_dumps(state)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        state = srsly.msgpack_loads(data)
        if self._takes_model(state, exclude):
            self._model_path = str(unpack_model(state["files"], self))
        self.check()
        return self

    def _state(self, exclude: Iterable[str]) -> dict[str, Any]:
        """The settings are not here: the pipeline's config holds them."""
        has_model = bool(self._model_path) and "model" not in exclude
        return {
            "format_version": FORMAT_VERSION,
            "has_model": has_model,
            "model_setting": self.settings.model,
        }

    def _takes_model(self, state: Any, exclude: Iterable[str]) -> bool:
        version = state.get("format_version") if isinstance(state, dict) else None
        if version != FORMAT_VERSION:
            raise ModelError(
                f"The saved component '{self.name}' has format version {version}, and this "
                f"spacy-gec reads version {FORMAT_VERSION}. Upgrade spacy-gec, or save it again."
            )
        # Another folder, named while loading, wins over the saved one.
        is_overridden = self.settings.model not in (None, state["model_setting"])
        return state["has_model"] and not is_overridden and "model" not in exclude


Decoded = tuple[Reading, list[list[Outcome]]]


class Corrector(Component[Decoded]):
    """Corrects Docs with whichever decoder its factory and preset name."""

    on_progress: Callable[[float], None] | None = None
    """Is told how many characters have just been decoded."""

    @property
    def decoder(self) -> Decoder:
        return self.load_preset()

    def predict(self, docs: Sequence[Doc]) -> list[Decoded]:
        readings = self.reader.read(docs, self.model_folder)
        size, report = sum(len(reading.page.text) for reading in readings), self.on_progress
        on_share = (lambda share: report(share * size)) if report else None
        nbest = decode(self.decoder, self.model_folder, readings, self.settings, on_share)
        return list(zip(readings, nbest))

    def set_annotations(self, docs: Sequence[Doc], predictions: Sequence[Decoded]) -> None:
        for doc, (reading, nbest) in zip(docs, predictions, strict=True):
            set_outcomes(doc, self.settings.spans_key, reading, nbest, decoder=self.preset_name)

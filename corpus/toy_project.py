"""Makes a copy of the project in an empty folder, with a toy data folder cut from this corpus.

    python corpus/toy_project.py work/toy

Every step of `all` can run there. The files have the names and formats of the real corpora, and
the test sets overlap the dev sets, so no score means anything. The project's assets are pinned to a
git repository in the folder, so `fetch` needs no network.
"""

import argparse
import json
import lzma
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

import srsly
import torch
import transformers
from tokenizers import ByteLevelBPETokenizer
from weasel.util import get_checksum

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.english.words.detokenise import detokenise
from spacy_gec.english.words.inflection import Inflector
from spacy_gec.english.words.lexicon import Lexicon
from spacy_gec.metrics import GoldSentence, format_m2, read_m2
from spacy_gec.training.data.native_text import ChunkTokenizer
from spacy_gec.training.parts.lexicon.build import RARE_LISTS, STANDARD_LISTS
from spacy_gec.training.reports.kinds import CASES

CORPUS = Path(__file__).resolve().parent
ROOT = CORPUS.parent
_MARKER = ".toy"
_ENCODER = {"hidden_size": 32, "num_hidden_layers": 2, "num_attention_heads": 2}
_ENCODER |= {"intermediate_size": 32}


def write(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes("".join(line + "\n" for line in lines).encode())


def character_edits(sentence: GoldSentence) -> Iterator[tuple[int, int, str, str]]:
    """The text is the tokens, each with a space after it."""
    for edit in sentence.applicable():
        start, end = (sum(len(word) + 1 for word in sentence.words[:n]) for n in edit[:2])
        yield start, end, " ".join(edit.corrections[0]) + " ", edit.type


def write_fce(path: Path, sentences: Sequence[GoldSentence]) -> None:
    essays = (
        {"text": " ".join(s.words) + " ", "edits": [[0, [*character_edits(s)]]]} for s in sentences
    )
    write(path, map(json.dumps, essays))


def write_hoo(folder: Path, sentences: Sequence[GoldSentence]) -> None:
    for number, sentence in enumerate(sentences):
        text = " ".join(sentence.words) + " "
        edits = [
            f'<edit start="{len(text[:start].encode())}" end="{len(text[:end].encode())}" '
            f'type="{kind}"><corrections><correction>{escape(new)}</correction></corrections></edit>'
            for start, end, new, kind in character_edits(sentence)
        ]
        write(folder / "Raw" / f"{number:04}.txt", [text])
        write(folder / "Gold" / f"{number:04}GE.xml", ["<edits>", *edits, "</edits>"])


def write_corrected_text(data: Path) -> None:
    train, dev = (read_m2(CORPUS / f"learner/{name}.m2") for name in ("train", "dev"))
    learner = data / "learner"
    write_fce(learner / "fce/fce.train.json", train[0::8])
    write_fce(learner / "fce/fce.dev.json", dev[0::10])
    write_hoo(learner / "hoo2011/source/develop", dev[1::10])
    write_hoo(learner / "hoo2011/source/test", dev[2::20])
    m2 = {f"wi/{level}.train.m2": train[n::8] for n, level in enumerate("ABC", 1)}
    m2 |= {f"wi/{level}.dev.m2": dev[n::10] for n, level in enumerate("ABC", 3)}
    m2 |= {"cweb/CWEB-S.dev.m2": dev[6::10], "cweb/CWEB-G.dev.m2": dev[7::6]}
    m2["conll13/original/official-preprocessed.5types.m2"] = dev[8::10]
    m2["conll14/official-2014.combined.m2"] = dev[9::10]
    for name, sentences in m2.items():
        write(learner / name, [format_m2(sentences)])
    write(learner / "jfleg/dev.src", (" ".join(s.words) for s in dev[:10]))
    for n in range(4):
        write(learner / f"jfleg/dev.ref{n}", (" ".join(s.corrected()) for s in dev[:10]))
    for name, sentences in (("dev", dev[10:30]), ("test", dev[30:50])):
        pairs = (f"{detokenise(s.words)}\t{detokenise(s.corrected())}" for s in sentences)
        write(data / f"more/pairs/docs-edits.{name}.tsv", pairs)


def write_treebanks(folder: Path, paragraphs: Sequence[str], model: ModelFolder) -> None:
    """The bundled analyser stands in for the annotators."""
    tokenizer, lemma = ChunkTokenizer(), Inflector.load(model).lemma
    sentences = [words for paragraph in paragraphs for words in tokenizer.sentences(paragraph)]
    trees = []
    for s in Analyser.load(model).analyse(sentences):
        rows = (
            (i + 1, word, lemma(word, tag), "_", tag, "_", 0 if head == i else head + 1, dep, "_")
            for i, (word, tag, head, dep) in enumerate(zip(s.words, s.tags, s.heads, s.deps))
        )
        # As published, a tree has comments, and lines for contractions and for elided words.
        extra = f"# text = {' '.join(s.words)}\n" + "".join(
            n + "\t_" * 9 + "\n" for n in ("0.1", "1-2")
        )
        trees.append(extra + "".join("\t".join(map(str, row)) + "\t_\n" for row in rows))
    for split, own in (("train", trees[40::2]), ("dev", trees[:20]), ("test", trees[20:40])):
        write(folder / f"UD_English-Toy/en_toy-ud-{split}.conllu", own)


def write_word_lists(folder: Path, model: ModelFolder) -> None:
    """The bundled lexicon's commonest words stand in for SCOWL."""
    for name in (*STANDARD_LISTS, *RARE_LISTS):
        words = Lexicon.load(model).words(min_count=500) if name == "english" else ()
        write(folder / f"{name}-words.10", (word for word, _ in words))


def write_encoder(folder: Path, paragraphs: Sequence[str]) -> None:
    """A RoBERTa with random weights."""
    torch.manual_seed(0)
    learnt = ByteLevelBPETokenizer()
    marks = ["<s>", "<pad>", "</s>", "<unk>", "<mask>"]
    learnt.train_from_iterator(paragraphs, 2000, special_tokens=marks, show_progress=False)
    merges = [tuple(pair) for pair in json.loads(learnt.to_str())["model"]["merges"]]
    tokenizer = transformers.RobertaTokenizer(vocab=learnt.get_vocab(), merges=merges)
    tokenizer.save_pretrained(folder)
    config = transformers.RobertaConfig(vocab_size=learnt.get_vocab_size(), **_ENCODER)
    transformers.RobertaForMaskedLM(config).save_pretrained(folder)


def write_project(folder: Path) -> None:
    """Commit the annotated sets to a repository, and pin the assets of project.yml to it."""
    project, repo = srsly.read_yaml(ROOT / "project.yml"), folder.resolve() / "published"
    shutil.copytree(folder / "data/learner", repo / "learner")
    git = ["git", "-C", repo, "-c", "user.name=toy", "-c", "user.email=toy@example.org"]
    git += ["-c", "core.autocrlf=false", "-c", "commit.gpgsign=false"]
    for command in ("init", "add .", "commit -m data", "rev-parse HEAD"):
        done = subprocess.run([*git, *command.split()], check=True, capture_output=True, text=True)
    pinned = {"repo": repo.as_posix(), "commit": done.stdout.strip()}
    sources = {a["dest"]: repo / a["dest"].partition("/")[2] for a in project["assets"]}
    project["assets"] = [
        {"dest": dest, "checksum": get_checksum(source), "pinned": dict(pinned)}
        for dest, source in sources.items()
        if source.exists()
    ]
    srsly.write_yaml(folder / "project.yml", project)


def keep_required_sources(data: Path) -> None:
    """Leave what a fresh clone's user brings: a treebank, and text of names that no recipe has."""
    for name in ("learner", "more"):
        shutil.rmtree(data / name)
    for path in sorted(data.glob("native/*")):
        path.rename(path.with_name(f"my {path.name}"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="empty, or an earlier toy project to replace")
    parser.add_argument("--sources", choices=("all", "required"), default="all")
    args = parser.parse_args()
    folder = args.folder
    if (folder / _MARKER).exists():
        shutil.rmtree(folder)
    if folder.exists() and any(folder.iterdir()):
        parser.error(f"{folder} is not empty")
    write(folder / _MARKER, [])
    for name in ("configs", "corpus/learner", "docs"):
        shutil.copytree(ROOT / name, folder / name)
    write(folder / CASES, ["# a-or-an", "We saw {a=>an} elephant.", "We saw a zebra."])
    data, model = folder / "data", ModelFolder.open()
    shutil.copytree(CORPUS / "native", data / "native")
    texts = [path.read_text(encoding="utf-8") for path in sorted(CORPUS.glob("native/*.txt"))]
    paragraphs = [line for text in texts for line in text.splitlines() if line]
    write_corrected_text(data)
    for name in ("rust-book", "opensource-guide", "blog-balter"):
        (data / "more/native").mkdir(exist_ok=True)
        packed = lzma.compress("\n".join(paragraphs[:3]).encode())
        (data / f"more/native/{name}.txt.xz").write_bytes(packed)
    write_treebanks(data / "treebanks", paragraphs, model)
    write_word_lists(data / "scowl", model)
    write_encoder(data / "encoders/roberta", paragraphs)
    write_project(folder)
    if args.sources == "required":
        keep_required_sources(data)


if __name__ == "__main__":
    main()

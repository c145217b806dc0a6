import json
import os
import shutil
import sys
from dataclasses import asdict

import pytest
import spacy

for package in ("pyspark", "pandas", "pyarrow"):
    pytest.importorskip(package)
if not (shutil.which("java") or os.environ.get("JAVA_HOME")):
    pytest.skip("Spark needs Java", allow_module_level=True)

from pyspark.sql import SparkSession, functions  # noqa: E402

from spacy_gec.spark import _correct_values, _pipeline, correct  # noqa: E402

CONFIG = {"preset": "classic", "dialect": "british"}
TEXTS = [
    "We saw a elephant near the river.",
    "",
    "The shop is closed today.",
    "# Notes 🧗\r\n\r\nShe don’t like the color, becuase it is dark.\r\n",
]


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        session = (
            SparkSession.builder.master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
            .getOrCreate()
        )
        yield session
        session.stop()


def test_two_workers_agree_with_one_process_and_bad_rows_fail_alone(spark):
    values = [*(text.encode() for text in TEXTS), None, b"caf\xe9", b"word " * 200_001]
    column = functions.get(functions.array(*map(functions.lit, values)), "id").cast("string")
    frame = spark.range(len(values), numPartitions=2).withColumn("the.text", column)
    corrected = correct(frame, "the.text", config=CONFIG)
    assert corrected.columns == ["id", "the.text", "corrected_text", "corrections", "error"]
    rows = [row.asDict(recursive=True) for row in corrected.drop("the.text").collect()]

    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config=CONFIG)
    assert rows[: len(TEXTS)] == [
        {
            "id": i,
            "corrected_text": doc._.corrected_text,
            "corrections": [asdict(c) for c in doc._.corrections],
            "error": None,
        }
        for i, doc in enumerate(nlp.pipe(TEXTS))
    ]
    assert "an elephant" in rows[0]["corrected_text"]
    reasons = ["null", "not UTF-8", "at most 1,000,000"]
    for row, reason in zip(rows[len(TEXTS) :], reasons, strict=True):
        assert row["corrected_text"] is None and row["corrections"] is None
        assert reason in row["error"]


def test_rows_have_rules_and_leave_out_the_ignored():
    def corrections(**config):
        nlp = _pipeline(json.dumps(["gec_beam", CONFIG | config]))
        ((_, found, _),) = _correct_values(nlp, [b"We saw a elephant becuase it was there."])
        return found

    first, second = corrections()
    assert corrections(ignore_rules=[first["rule"]]) == [second]


def test_a_long_run_of_marks_is_passed_over(spark):
    run = "(" * 50_000
    frame = spark.range(1).withColumn("text", functions.lit(f"We saw a elephant.\n\n{run}"))
    (row,) = correct(frame, config=CONFIG).collect()
    assert row["corrected_text"] == f"We saw an elephant.\n\n{run}"


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"column": "essay"}, "no column 'essay'"),
        ({"column": "id"}, "must hold strings, not bigint"),
        ({"config": {"colour": 1}}, "Unknown setting 'colour'"),
        ({"config": {"min_confidence": 2}}, "from 0 to 1"),
        ({}, "already has a column 'error'"),
    ],
)
def test_a_wrong_call_is_refused_on_the_driver(spark, arguments, message):
    frame = spark.range(1).selectExpr("id", "'Hello.' as text", "'none' as error")
    with pytest.raises(ValueError, match=message):
        correct(frame, **arguments)

"""Prints one recorder of every run, from Kafka. Usage: follow_topic.py localhost:9092 Dam/volume"""

import datetime
import sys

from kafka import KafkaConsumer

from anabranch.v1.common_pb2 import RecorderBatch

broker, path = sys.argv[1:]
next_day: dict[tuple[str, int], int] = {}
for record in KafkaConsumer("anabranch.recorders", bootstrap_servers=broker, auto_offset_reset="earliest"):
    batch = RecorderBatch.FromString(record.value)
    key = (batch.run_id, batch.member)
    for column in (each for each in batch.columns if each.path == path):
        for offset, value in enumerate(column.values):
            # The topic is at least once, so a day may come again.
            if batch.first_day + offset >= next_day.get(key, 0):
                next_day[key] = batch.first_day + offset + 1
                print(
                    *key, datetime.date.fromisoformat(batch.first_date) + datetime.timedelta(offset), value, flush=True
                )

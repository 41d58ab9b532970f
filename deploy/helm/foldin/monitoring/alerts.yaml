# A deployment is one job in one namespace. docs/monitoring.md says what to do about each alert.
groups:
  - name: foldin
    rules:
      - alert: FoldinInstanceDown
        expr: up == 0 and on (namespace, job) last_over_time(foldin_instance_info[1d])
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped."

      - alert: FoldinNoWorker
        expr: |
          count by (namespace, job) (last_over_time(foldin_instance_info{role!="trainer"}[1d]))
          unless count by (namespace, job) (foldin_instance_info{role!="trainer"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No worker is running, so no query is answered.

      - alert: FoldinNoTrainer
        expr: |
          count by (namespace, job) (foldin_instance_info)
          unless count by (namespace, job) (foldin_instance_info{role!="worker"})
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: No trainer is running, so the model is not retrained.

      - alert: FoldinTrouble
        expr: foldin_trouble == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has trouble with {{ $labels.part }}. Its /healthz says what."

      - alert: FoldinRequestsFailing
        expr: |
          sum by (namespace, job) (rate(foldin_http_requests_seconds_count{route=~"/v1/.*", status=~"5..|429"}[5m]))
          / sum by (namespace, job) (rate(foldin_http_requests_seconds_count{route=~"/v1/.*"}[5m])) > 0.01
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value | humanizePercentage }} of requests fail or are turned away."

      - alert: FoldinQueriesSlow
        expr: |
          histogram_quantile(0.99, sum by (namespace, job, le) (
            rate(foldin_http_requests_seconds_bucket{route=~".*/recommendations"}[5m]))) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One recommendation in a hundred takes more than 250 ms.

      # Freshness is taken as events arrive, so it says nothing once they stop.
      - alert: FoldinProcessingStalled
        expr: |
          max by (namespace, job) (foldin_lag_records) > 0
          and sum by (namespace, job) (rate(foldin_events_total[5m])) == 0
          unless sum by (namespace, job) (rate(foldin_source_skipped_total[5m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Records are waiting, and none is being processed.

      - alert: FoldinEventsLate
        expr: |
          histogram_quantile(0.99, sum by (namespace, job, le) (rate(foldin_freshness_seconds_bucket[5m]))) > 30
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One event in a hundred takes more than 30 s to show.

      # The lag is NaN while Kafka does not answer, and only NaN differs from itself.
      - alert: FoldinLagUnknown
        expr: foldin_lag_records != foldin_lag_records
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot reach Kafka, or is still restoring its stores."

      - alert: FoldinDeadLetters
        expr: sum by (namespace, job) (increase(foldin_dead_letters_total[30m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records were rejected. See foldin dead-letters list.

      - alert: FoldinMostlyFallbacks
        expr: |
          sum by (namespace, job) (rate(foldin_recommendations_total{source!="personal"}[15m]))
          / sum by (namespace, job) (rate(foldin_recommendations_total[15m])) > 0.5
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of lists are not personal."

      - alert: FoldinRetrainFailing
        expr: max by (namespace, job) (foldin_model_retrain_failures) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The last retrain failed or was rejected. See GET /v1/models.

      - alert: FoldinModelOld
        expr: |
          max by (namespace, job) (foldin_model_age_seconds) > 86400
          and sum by (namespace, job) (increase(foldin_events_total[12h] offset 12h)) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The live generation is more than a day old, though events have come since.

      - alert: FoldinGenerationsDiffer
        expr: |
          max by (namespace, job) (foldin_model_generation) > min by (namespace, job) (foldin_model_generation)
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Workers answer from different generations.

      - alert: FoldinModelBehind
        expr: max by (namespace, job) (foldin_quality_behind) > 0
        for: 2h
        labels: {severity: warning}
        annotations:
          summary: The popular or the trending list predicts events better than the model. See GET /v1/quality.

      - alert: FoldinImpressionsLost
        expr: sum by (namespace, job) (increase(foldin_impressions_lost_total[30m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Recorded lists could not be sent to Kafka.

      - alert: FoldinUnevenSplit
        expr: max by (namespace, job, scenario) (foldin_scenario_uneven_split) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The users of {{ $labels.scenario }} are not split by its variants' shares."

# promtool test rules alerts-test.yaml. Each case lists every alert that fires, so no other may.
rule_files: [alerts.yaml]
tests:
  - name: A healthy deployment, beside a target that is not Foldin's
    interval: 1m
    input_series:
      - {series: 'foldin_instance_info{job="j", instance="w0", role="worker"}', values: 1x60}
      - {series: 'foldin_instance_info{job="j", instance="t", role="trainer"}', values: 1x60}
      - {series: 'up{job="j", instance="w0"}', values: 1x60}
      - {series: 'up{job="other"}', values: 0x60}
      - {series: 'foldin_http_requests_seconds_count{job="j", route="/v1/popular", status="200"}', values: 0+1000x60}
      - {series: 'foldin_http_requests_seconds_count{job="j", route="/v1/popular", status="503"}', values: 0+1x60}
      - {series: 'foldin_http_requests_seconds_count{job="j", route="/readyz", status="503"}', values: 0+1000x60}
      - {series: 'foldin_http_requests_seconds_bucket{job="j", route="/v1/recommendations", le="0.1"}', values: 0+100x60}
      - {series: 'foldin_http_requests_seconds_bucket{job="j", route="/v1/recommendations", le="+Inf"}', values: 0+100x60}
      - {series: 'foldin_freshness_seconds_bucket{job="j", le="1.0"}', values: 0+100x60}
      - {series: 'foldin_freshness_seconds_bucket{job="j", le="+Inf"}', values: 0+100x60}
      - {series: 'foldin_lag_records{job="j"}', values: 40x60}
      - {series: 'foldin_events_total{job="j"}', values: 0+100x60}
      - {series: 'foldin_dead_letters_total{job="j"}', values: 3x60}
      - {series: 'foldin_recommendations_total{job="j", source="personal"}', values: 0+90x60}
      - {series: 'foldin_recommendations_total{job="j", source="popular"}', values: 0+10x60}
      - {series: 'foldin_model_retrain_failures{job="j"}', values: 0x60}
      - {series: 'foldin_model_age_seconds{job="j"}', values: 0+60x60}
      - {series: 'foldin_model_generation{job="j", instance="w0"}', values: 1x20 2x39}
      - {series: 'foldin_model_generation{job="j", instance="w1"}', values: 1x21 2x38}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 55m
        exp_samples: []

  - name: One worker of two is gone
    interval: 1m
    input_series:
      - {series: 'foldin_instance_info{job="j", instance="w0", role="all"}', values: 1x9 stale}
      - {series: 'foldin_instance_info{job="j", instance="w1", role="all"}', values: 1x30}
      - {series: 'up{job="j", instance="w0"}', values: 1x9 0x20}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="FoldinInstanceDown"}', value: 1}]

  - name: A disk stays nearly full, and Kafka is away for two minutes
    interval: 1m
    input_series:
      - {series: 'foldin_trouble{job="j", instance="w0", part="disk"}', values: 0x9 1x20}
      - {series: 'foldin_trouble{job="j", instance="w0", part="kafka"}', values: 0x18 1 1 0x9}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="FoldinTrouble"}', value: 1}]

  - name: The last worker is gone
    interval: 1m
    input_series:
      - {series: 'foldin_instance_info{job="j", instance="w0", role="worker"}', values: 1x9 stale}
      - {series: 'foldin_instance_info{job="j", instance="t", role="trainer"}', values: 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="FoldinNoWorker"}', value: 1}]

  - name: There are only workers
    interval: 1m
    input_series:
      - {series: 'foldin_instance_info{job="j", instance="w0", role="worker"}', values: 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="FoldinNoTrainer"}', value: 1}]

  - name: A tenth of the requests is turned away
    interval: 1m
    input_series:
      - {series: 'foldin_http_requests_seconds_count{job="j", route="/v1/popular", status="200"}', values: 0+90x30}
      - {series: 'foldin_http_requests_seconds_count{job="j", route="/v1/popular", status="429"}', values: 0+10x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="FoldinRequestsFailing"}', value: 1}]

  - name: A tenth of the queries is slow
    interval: 1m
    input_series:
      - {series: 'foldin_http_requests_seconds_bucket{job="j", route="/v1/recommendations", le="0.5"}', values: 0+90x30}
      - {series: 'foldin_http_requests_seconds_bucket{job="j", route="/v1/recommendations", le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="FoldinQueriesSlow"}', value: 1}]

  - name: Records wait, and nothing moves
    interval: 1m
    input_series:
      - {series: 'foldin_lag_records{job="j"}', values: 0+50x30}
      - {series: 'foldin_events_total{job="j"}', values: 700x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="FoldinProcessingStalled"}', value: 1}]

  - name: A filter takes none of a busy source's records
    interval: 1m
    input_series:
      - {series: 'foldin_lag_records{job="j"}', values: 50x30}
      - {series: 'foldin_events_total{job="j"}', values: 7x30}
      - {series: 'foldin_source_skipped_total{job="j", source="s"}', values: 0+100x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: []

  - name: Events take minutes
    interval: 1m
    input_series:
      - {series: 'foldin_freshness_seconds_bucket{job="j", le="30.0"}', values: 0x30}
      - {series: 'foldin_freshness_seconds_bucket{job="j", le="300.0"}', values: 0+100x30}
      - {series: 'foldin_freshness_seconds_bucket{job="j", le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples: [{labels: '{alertname="FoldinEventsLate"}', value: 1}]

  - name: Kafka does not answer
    interval: 1m
    input_series:
      - {series: 'foldin_lag_records{job="j", instance="w0"}', values: NaN+0x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="FoldinLagUnknown"}', value: 1}]

  - name: One record is rejected
    interval: 1m
    input_series:
      - {series: 'foldin_dead_letters_total{job="j"}', values: 0x9 1x20}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="FoldinDeadLetters"}', value: 1}]

  - name: Callers send ids that no event has
    interval: 1m
    input_series:
      - {series: 'foldin_recommendations_total{job="j", source="personal"}', values: 0+10x60}
      - {series: 'foldin_recommendations_total{job="j", source="popular"}', values: 0+90x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{alertname="FoldinMostlyFallbacks"}', value: 1}]

  - name: A retrain has failed
    interval: 1m
    input_series:
      - {series: 'foldin_model_retrain_failures{job="j"}', values: 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="FoldinRetrainFailing"}', value: 1}]

  - name: Events come for a day, and no generation
    interval: 1m
    input_series:
      - {series: 'foldin_model_age_seconds{job="j"}', values: 0+60x1500}
      - {series: 'foldin_events_total{job="j"}', values: 0+1x1500}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25h
        exp_samples: [{labels: '{alertname="FoldinModelOld"}', value: 1}]

  - name: Nothing comes for a day
    interval: 1m
    input_series:
      - {series: 'foldin_model_age_seconds{job="j"}', values: 0+60x1500}
      - {series: 'foldin_events_total{job="j"}', values: 5x1500}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25h
        exp_samples: []

  - name: A worker is stuck on an old generation
    interval: 1m
    input_series:
      - {series: 'foldin_model_generation{job="j", instance="w0"}', values: 2x30}
      - {series: 'foldin_model_generation{job="j", instance="w1"}', values: 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="FoldinGenerationsDiffer"}', value: 1}]

  - name: The model stays behind a baseline
    interval: 1m
    input_series:
      - {series: 'foldin_quality_behind{job="j"}', values: 1x150}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 130m
        exp_samples: [{labels: '{alertname="FoldinModelBehind"}', value: 1}]

  - name: The model is behind for an hour
    interval: 1m
    input_series:
      - {series: 'foldin_quality_behind{job="j"}', values: 1x60 0x90}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 130m
        exp_samples: []

  - name: Impressions are lost
    interval: 1m
    input_series:
      - {series: 'foldin_impressions_lost_total{job="j"}', values: 0x5 9x20}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="FoldinImpressionsLost"}', value: 1}]

  - name: A variant lacks users
    interval: 1m
    input_series:
      - {series: 'foldin_scenario_uneven_split{job="j", scenario="home"}', values: 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="FoldinUnevenSplit"}', value: 1}]

{{/* The pod template of a role. Takes (dict "root" $ "role" "worker"). */}}
{{- define "foldin.pod" -}}
{{- $root := .root -}}
{{- $values := $root.Values -}}
{{- $own := get $values .role -}}
{{- $name := include "foldin.name" $root -}}
{{- $worker := eq .role "worker" -}}
{{- $spark := and (not $worker) $values.trainer.spark.master -}}
metadata:
  labels:
    {{- include "foldin.labels" $root | nindent 4 }}
    app.kubernetes.io/component: {{ .role }}
  annotations:
    {{- /* Settings are read at the start, so a change must replace the pods. */}}
    checksum/config: {{ list $values.config $values.kafka $values.schemaRegistry | toJson | sha256sum | quote }}
    {{- with $own.podAnnotations }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  automountServiceAccountToken: false
  enableServiceLinks: false
  {{- /* The shutdown delay, 10 s for the requests under way, and 30 s for the stores to close. */}}
  terminationGracePeriodSeconds: 60
  securityContext: {{ toJson $values.podSecurityContext }}
  {{- with $values.serviceAccountName }}
  serviceAccountName: {{ quote . }}
  {{- end }}
  {{- with $values.image.pullSecrets }}
  imagePullSecrets:
    {{- range . }}
    - name: {{ quote . }}
    {{- end }}
  {{- end }}
  {{- range $key, $value := pick $own "nodeSelector" "tolerations" "affinity" }}
  {{- if $value }}
  {{ $key }}: {{ toJson $value }}
  {{- end }}
  {{- end }}
  {{- if $worker }}
  topologySpreadConstraints:
    - maxSkew: 1
      topologyKey: kubernetes.io/hostname
      whenUnsatisfiable: ScheduleAnyway
      labelSelector:
        matchLabels:
          {{- include "foldin.selector" $root | nindent 10 }}
          app.kubernetes.io/component: worker
  {{- end }}
  {{- if or $spark $values.plugins.image }}
  initContainers:
  {{- end }}
  {{- with $values.plugins.image }}
    - name: plugins
      image: {{ quote . }}
      command: [cp, -R, {{ printf "%s/." $values.plugins.path | quote }}, /foldin-plugins]
      resources: {{ toJson $own.resources }}
      {{- include "foldin.restricted" . | nindent 6 }}
      volumeMounts:
        - {name: plugins, mountPath: /foldin-plugins}
  {{- end }}
  {{- if $spark }}
    - name: spark
      image: {{ quote $values.trainer.spark.image }}
      command: [cp, -R, {{ printf "%s/bin" $values.trainer.spark.home | quote }}, {{ printf "%s/jars" $values.trainer.spark.home | quote }}, /spark]
      resources: {{ toJson $own.resources }}
      {{- include "foldin.restricted" . | nindent 6 }}
      volumeMounts:
        - {name: spark, mountPath: /spark}
  {{- end }}
  containers:
    - name: foldin
      image: {{ printf "%s:%s" $values.image.repository ($values.image.tag | default $root.Chart.AppVersion) | quote }}
      imagePullPolicy: {{ $values.image.pullPolicy }}
      args: [serve]
      env:
        {{- include "foldin.env" . | nindent 8 }}
      ports:
        - {name: http, containerPort: 8080}
      {{- /* /healthz answers from the first seconds and all through a restore, which may thus take any time. */}}
      startupProbe:
        httpGet: {path: /healthz, port: http}
        periodSeconds: 2
        timeoutSeconds: 2
        failureThreshold: 150
      livenessProbe:
        httpGet: {path: /healthz, port: http}
        periodSeconds: 10
        timeoutSeconds: 10
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /readyz, port: http}
        periodSeconds: 3
        timeoutSeconds: 3
        failureThreshold: 3
      resources: {{ toJson $own.resources }}
      terminationMessagePolicy: FallbackToLogsOnError
      {{- include "foldin.restricted" . | nindent 6 }}
      volumeMounts:
        - {name: data, mountPath: /var/lib/foldin}
        - {name: tmp, mountPath: /tmp}
        - {name: config, mountPath: /etc/foldin/config, readOnly: true}
        - {name: kafka, mountPath: /etc/foldin/kafka, readOnly: true}
        - {name: registry, mountPath: /etc/foldin/registry, readOnly: true}
        {{- if $spark }}
        - {name: spark, mountPath: /opt/spark, readOnly: true}
        {{- end }}
        {{- if $values.plugins.image }}
        - {name: plugins, mountPath: /opt/foldin/plugins, readOnly: true}
        {{- end }}
        {{- range $values.extraVolumeMounts }}
        - {{ toJson . }}
        {{- end }}
  volumes:
    {{- if not $worker }}
    - {name: data, emptyDir: {}}
    {{- end }}
    - {name: tmp, emptyDir: {}}
    - name: config
      configMap: {name: {{ $name }}}
    - name: kafka
      secret: {secretName: {{ $values.kafka.existingSecret | default (printf "%s-kafka" $name) | quote }}}
    - name: registry
      secret: {secretName: {{ $values.schemaRegistry.existingSecret | default (printf "%s-registry" $name) | quote }}}
    {{- if $spark }}
    - {name: spark, emptyDir: {}}
    {{- end }}
    {{- if $values.plugins.image }}
    - {name: plugins, emptyDir: {}}
    {{- end }}
    {{- range $values.extraVolumes }}
    - {{ toJson . }}
    {{- end }}
{{- end -}}

{{- define "foldin.restricted" -}}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
{{- end -}}

{{/*
With no CPU limit the JVM counts the node's cores, so it is told the request, rounded up. It is told at least two, since
at one it picks the serial collector. Takes a role's resources.
*/}}
{{- define "foldin.processors" -}}
{{- if not .limits.cpu -}}
{{- $request := (.requests | default dict).cpu | default 0 | toString -}}
{{- $cores := divf (trimSuffix "m" $request) (ternary 1000 1 (hasSuffix "m" $request)) -}}
-XX:ActiveProcessorCount={{ max 2 (ceil $cores) }}
{{- end -}}
{{- end -}}

{{/* All is set by variables and none by arguments, so that a command run by `kubectl exec` finds the cluster too. */}}
{{- define "foldin.env" -}}
{{- $root := .root -}}
{{- $values := $root.Values -}}
{{- $keys := include "foldin.keysSecret" $root -}}
- {name: FOLDIN_ROLE, value: {{ .role }}}
- {name: FOLDIN_BOOTSTRAP_SERVERS, value: {{ quote $values.kafka.bootstrapServers }}}
- {name: FOLDIN_SCHEMA_REGISTRY_URL, value: {{ quote $values.schemaRegistry.url }}}
- {name: FOLDIN_CONFIG, value: /etc/foldin/config/foldin.properties}
- {name: FOLDIN_KAFKA_CONFIG, value: /etc/foldin/kafka/kafka.properties}
- {name: FOLDIN_REGISTRY_CONFIG, value: /etc/foldin/registry/registry.properties}
- name: READ_KEY
  valueFrom: {secretKeyRef: {name: {{ quote $keys }}, key: read-key}}
{{- if $values.serviceMonitor.enabled }}
{{- /* Prometheus has a key of its own, since read-key holds two during a rotation. */}}
- name: METRICS_KEY
  valueFrom: {secretKeyRef: {name: {{ quote $keys }}, key: metrics-key}}
{{- end }}
- {name: FOLDIN_READ_KEY, value: "$(READ_KEY){{ if $values.serviceMonitor.enabled }},$(METRICS_KEY){{ end }}"}
- name: FOLDIN_WRITE_KEY
  valueFrom: {secretKeyRef: {name: {{ quote $keys }}, key: write-key}}
- name: FOLDIN_ADMIN_KEY
  valueFrom: {secretKeyRef: {name: {{ quote $keys }}, key: admin-key}}
{{- if eq .role "worker" }}
- name: POD_NAME
  valueFrom: {fieldRef: {fieldPath: metadata.name}}
- {name: FOLDIN_ADVERTISED_HOST, value: "$(POD_NAME).{{ include "foldin.name" $root }}-pods.{{ $root.Release.Namespace }}.svc"}
- {name: FOLDIN_SHUTDOWN_DELAY, value: "5"}
- {name: JAVA_OPTS, value: {{ printf "%s %s" (include "foldin.processors" $values.worker.resources) $values.worker.javaOptions | trim | quote }}}
{{- else }}
{{- with $values.trainer.spark.master }}
- {name: FOLDIN_SPARK_MASTER, value: {{ quote . }}}
- {name: FOLDIN_SPARK_CONF, value: {{ include "foldin.properties" $values.trainer.spark.conf | trim | replace "\n" "," | replace "\\\\" "\\" | quote }}}
- {name: SPARK_HOME, value: /opt/spark}
{{- /* Executors call the driver back, and this pod's name is in no DNS. */}}
- name: SPARK_LOCAL_HOSTNAME
  valueFrom: {fieldRef: {fieldPath: status.podIP}}
{{- end }}
- {name: JAVA_OPTS, value: {{ printf "-XX:MaxRAMPercentage=%d %s %s" (ternary 75 25 (empty $values.trainer.spark.master)) (include "foldin.processors" $values.trainer.resources) $values.trainer.javaOptions | trim | quote }}}
{{- end }}
{{- range $values.extraEnv }}
- {{ toJson . }}
{{- end }}
{{- end -}}

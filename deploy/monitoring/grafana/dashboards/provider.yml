apiVersion: 1
providers:
  - {name: Anabranch, type: file, options: {path: /etc/grafana/provisioning/dashboards}}

apiVersion: 1
providers:
  - name: Leadline
    type: file
    options:
      path: /etc/grafana/dashboards

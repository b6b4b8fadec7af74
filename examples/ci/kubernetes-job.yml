# The claim control-repo is ReadWriteMany and belongs to user 1000. It holds a clone with the change checked out,
# its history back to where it left TARGET, and `npm ci` done. Each side's modules are downloaded.
# The merge starts suspended:
#
#   kubectl apply -f kubernetes-job.yml
#   kubectl wait --for=condition=complete --timeout=15m job/catalog-diff
#   kubectl patch job/catalog-diff-merge -p '{"spec":{"suspend":false}}'
#   kubectl logs --follow --pod-running-timeout=5m job/catalog-diff-merge
apiVersion: batch/v1
kind: Job
metadata:
  name: catalog-diff
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimit: 4
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: { runAsUser: 1000, runAsNonRoot: true }
      containers:
        - name: diff
          image: node:lts
          workingDir: /repo
          env:
            # The branch that the change is for.
            - { name: TARGET, value: origin/main }
            # The same as completions.
            - { name: SHARDS, value: "4" }
          command: [sh, -ec]
          args:
            # Kubernetes counts from 0. A shard has done its job once it has a report; the verdict is the merge's.
            - |
              shard=$((JOB_COMPLETION_INDEX + 1))
              rm -f "reports/$shard.json"
              # The tip of TARGET may have other changes, which would show here as undone.
              base=$(git merge-base "$TARGET" HEAD)
              node_modules/.bin/pupcat diff --from "$base" --install --check --fail-on new \
                --now "$(git log -1 --format=%cI)" \
                --jobs 2 --shard "$shard/$SHARDS" --report "reports/$shard.json" > /dev/null || test -f "reports/$shard.json"
          resources:
            requests: { cpu: "2", memory: 2Gi }
          volumeMounts:
            - { name: repo, mountPath: /repo }
      volumes:
        - name: repo
          persistentVolumeClaim: { claimName: control-repo }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: catalog-diff-merge
spec:
  suspend: true
  backoffLimit: 0
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: { runAsUser: 1000, runAsNonRoot: true }
      containers:
        - name: merge
          image: node:lts
          workingDir: /repo
          command: [sh, -ec]
          args:
            # It fails only for a node that the change breaks, or for a shard that is missing.
            - |
              node_modules/.bin/pupcat merge --format html reports/*.json > diff.html || true
              node_modules/.bin/pupcat merge --format terminal reports/*.json
          volumeMounts:
            - { name: repo, mountPath: /repo }
      volumes:
        - name: repo
          persistentVolumeClaim: { claimName: control-repo }

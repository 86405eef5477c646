checks:
  - id: replicas
    title: '`coast_beacon` has {{replicas}} tasks running'
    weight: 2
    kind: service
    name: coast_beacon
    replicas: '{{replicas}}'
    image: localhost:5000/beacon:1

  - id: pushed
    title: Its image is in the registry
    needs: [replicas]
    kind: pushed
    name: localhost:5000/beacon:1
    mistakes:
      - id: only-on-this-node
        output: it does not
        advice:
          It runs because the only node happens to have the image. A second node would have nowhere to get it, so push
          it.

  - id: secret
    title: Its tasks have the secret `phrase`
    needs: [replicas]
    kind: inspect
    service: coast_beacon
    field: Spec.TaskTemplate.ContainerSpec.Secrets.*.File.Name
    oneOf: [phrase, /run/secrets/phrase]
    expected: the service to have a secret named `phrase`

# The swarm's network: 400 eNBs with 120,000 UEs. A node's address is the name of its service in stack.yml.
name: Swarm lab

network:
  cbc: {address: cbc}
  mmes: [{name: mme-a, address: mme-a}]
  fleets: [{name: country, enbs: 400, ues_per_cell: 100}]

# With `report`, a shard that has restarted gets the warning again.
warnings:
  exercise: {message_id: 4381, language: en, text: This is an exercise., repeat: 5s, broadcasts: 0, report: true}

# shellcheck shell=bash
# Two hosts that are network namespaces, `near` and `far`, joined by nothing but a virtual cable.

# What starts the command that calls make_two_hosts. All that it makes ends with that command.
# shellcheck disable=SC2034  # The scripts that source this file use it.
isolated=(unshare --net --uts --pid --ipc --fork --kill-child --mount-proc)

# The caller is then on `near`.
make_two_hosts() {
  local device
  mount -t tmpfs none /run
  printf '127.0.0.1 localhost\n198.51.100.1 near\n198.51.100.2 far\n' >/run/hosts
  mount --bind /run/hosts /etc/hosts
  hostname near
  ip netns add far
  ip link add cable type veth peer name cable netns far
  ip address add 198.51.100.1/24 dev cable
  ip -netns far address add 198.51.100.2/24 dev cable
  for device in lo cable; do
    ip link set "$device" up
    ip -netns far link set "$device" up
  done
}

on_far() { nsenter --net=/run/netns/far unshare --uts sh -c 'hostname far && exec "$@"' - "$@"; }

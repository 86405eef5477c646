import { MAX_MACHINES } from '#protocol/machines';
import { SlipwayError } from '../../common/errors.ts';
import { machineNamed } from '../../course/grading/inspection.ts';
import { followMachine } from '../../course/grading/machines.ts';
import { arrangeMachines, startNewEngine } from '../../runtime/sandbox/machines.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { SandboxRecord } from './sandbox-record.ts';

/** Adds and removes the machines of a playground, one change at a time. A lesson's machines are its author's choice. */
export class PlaygroundMachines {
  readonly #workbench: Workbench;
  readonly #record: SandboxRecord;
  #changing = false;

  constructor(workbench: Workbench, record: SandboxRecord) {
    this.#workbench = workbench;
    this.#record = record;
  }

  /** Resolves when its engine answers. */
  add(): Promise<void> {
    return this.#change(async () => {
      const { sandbox, machines } = this.#workbench.subject;
      const used = [...machines];
      let number = 2;
      while (used.some((machine) => machine.number === number)) number++;
      if (number > MAX_MACHINES)
        throw new SlipwayError(`A sandbox can have at most ${String(MAX_MACHINES)} machines.`, 'conflict');
      const added = { number, name: `node${String(number)}` };

      // This deletes what is left of a machine that a server was adding or removing when it stopped.
      await sandbox.setMachines(used);
      try {
        await arrangeMachines(sandbox, [...used, added], { used });
        await startNewEngine(sandbox.machine(number), added.name, undefined);
        const machine = await followMachine(sandbox, added);
        if (this.#workbench.closed) machine.engine.close();
        else this.#workbench.machines.add(machine);
      } catch (error) {
        if (!this.#workbench.closed) await arrangeMachines(sandbox, used, { used }).catch(() => undefined);
        throw error;
      }
    });
  }

  /** Its files and containers are deleted. */
  remove(name: string): Promise<void> {
    return this.#change(async () => {
      const { subject } = this.#workbench;
      const { number } = machineNamed(subject, name);
      if (number === 1) throw new SlipwayError('The first machine holds your workspace, so it stays.', 'conflict');
      await this.#workbench.dropMachine(number);
      await arrangeMachines(subject.sandbox, subject.machines, { used: subject.machines });
    });
  }

  async #change(work: () => Promise<void>): Promise<void> {
    if (this.#workbench.lesson)
      throw new SlipwayError('A lesson has the machines that it needs. Add your own in the playground.', 'conflict');
    if (this.#changing) throw new SlipwayError('A machine is being added or removed. Wait for that.', 'conflict');
    this.#changing = true;
    try {
      this.#workbench.used({ changed: true });
      await work();
    } finally {
      this.#changing = false;
      this.#workbench.emit('change');
      // An ended sandbox has been taken out of the record.
      if (!this.#workbench.closed) await this.#record.save();
    }
  }
}

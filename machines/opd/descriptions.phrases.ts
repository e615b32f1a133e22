/** What each of the OPD's messages means, for its charts to show. */
import { descriptions } from '../../src/components/chart/described.ts';
import { phrases } from '../../src/messages/phrase.ts';

export const EVENT_DESCRIPTIONS = descriptions(
  phrases('opd.eventDescriptions', {
    // What Kernel tells an activity
    abandon: {
      en: 'The application must end, and drop unfinished work.',
      pt: 'A aplicação deve terminar, e descartar o trabalho inacabado.',
    },
    terminate: {
      en: 'The application must end, and may keep its work.',
      pt: 'A aplicação deve terminar, e pode guardar seu trabalho.',
    },
    suspendForeground: {
      en: 'The application must give up the screen and the keyboard.',
      pt: 'A aplicação deve ceder a tela e o teclado.',
    },
    timeout: { en: "The activity's timer has fallen due.", pt: 'O temporizador da atividade venceu.' },
    'event.*': { en: 'A user event, by its number.', pt: 'Um evento de usuário, pelo seu número.' },
    foregroundAllocated: {
      en: 'The activity now has the screen and the keyboard.',
      pt: 'A atividade agora tem a tela e o teclado.',
    },
    noMoreEvents: {
      en: 'Kernel has told of every event that was pending.',
      pt: 'O Kernel já informou todos os eventos que estavam pendentes.',
    },
    screenDone: {
      en: 'A write has ended: completed, cancelled or failed.',
      pt: 'Uma escrita terminou: concluída, cancelada ou com falha.',
    },
    keyReady: {
      en: 'The outstanding read has a key to give.',
      pt: 'A leitura pendente tem uma tecla a entregar.',
    },

    // Calls on Kernel
    requestEvents: {
      en: 'An activity asks to be notified of these events.',
      pt: 'Uma atividade pede para ser notificada destes eventos.',
    },
    readRequests: {
      en: 'An activity asks which events it has requested.',
      pt: 'Uma atividade pergunta quais eventos pediu.',
    },
    takeEvents: {
      en: 'A routine takes the pending events, and each further one until it leaves.',
      pt: 'Uma rotina pega os eventos pendentes, e cada novo evento até sair.',
    },
    clearEvents: {
      en: 'An activity takes the unexpected events that are pending.',
      pt: 'Uma atividade pega os eventos inesperados que estão pendentes.',
    },
    watchEvents: {
      en: 'A routine asks to be told of events, which stay pending for its caller.',
      pt: 'Uma rotina pede para saber dos eventos, que continuam pendentes para quem a chamou.',
    },
    leave: {
      en: 'A routine returns, so events go to the application again.',
      pt: 'Uma rotina retorna, e os eventos voltam a ir para a aplicação.',
    },
    notify: {
      en: "An event is set in an activity's notification register.",
      pt: 'Um evento é marcado no registrador de notificação de uma atividade.',
    },
    startTimer: {
      en: 'An activity starts the timer of one of its events.',
      pt: 'Uma atividade dispara o temporizador de um de seus eventos.',
    },
    stopTimer: {
      en: 'An activity stops the timer of one of its events.',
      pt: 'Uma atividade para o temporizador de um de seus eventos.',
    },
    freeze: {
      en: "The activity's segment must stay where it is.",
      pt: 'O segmento da atividade deve ficar onde está.',
    },
    thaw: { en: "The activity's segment may be moved.", pt: 'O segmento da atividade pode ser movido.' },
    giveScreen: { en: 'An activity is given the foreground.', pt: 'Uma atividade recebe o primeiro plano.' },
    takeScreen: { en: 'An activity loses the foreground.', pt: 'Uma atividade perde o primeiro plano.' },
    claimKeys: {
      en: 'Keys go to the director until the screen is next given.',
      pt: 'As teclas vão para o director até que alguém receba a tela.',
    },
    endActivity: {
      en: 'A program has ended: its registers, timers and channels go.',
      pt: 'Um programa terminou: vão-se seus registradores, temporizadores e canais.',
    },
    wake: { en: 'The activity that was ready now runs.', pt: 'A atividade que estava pronta roda agora.' },
    alarm: { en: 'A time that was set has passed.', pt: 'Passou um tempo que estava marcado.' },
    key: { en: 'A key has been pressed.', pt: 'Uma tecla foi pressionada.' },

    // Channels
    open: { en: 'The channel is opened.', pt: 'O canal é aberto.' },
    close: {
      en: 'The channel is closed, and what it held is dropped.',
      pt: 'O canal é fechado, e o que ele guardava é descartado.',
    },
    openWindow: {
      en: "A second window is placed, for Field Editor's field.",
      pt: 'Uma segunda janela é posicionada, para o campo do Field Editor.',
    },
    write: { en: 'Text and control codes to show.', pt: 'Texto e códigos de controle a mostrar.' },
    cancelWrite: {
      en: 'The writer no longer wants the transfer under way.',
      pt: 'Quem escreveu não quer mais a transferência em curso.',
    },
    wrapAtEdges: {
      en: 'The cursor is to wrap at both edges of the window, which is not to scroll.',
      pt: 'O cursor deve mudar de linha nas duas bordas da janela, que não deve rolar.',
    },
    hideCursor: { en: 'The cursor is no longer to be shown.', pt: 'O cursor deve deixar de aparecer.' },
    transferDone: {
      en: 'The screen has drawn the transfer, or has dropped it.',
      pt: 'A tela desenhou a transferência, ou a descartou.',
    },
    transferEnded: {
      en: "A screen channel's transfer has run its course.",
      pt: 'A transferência de um canal de tela chegou ao fim.',
    },
    transferAborted: {
      en: "A screen channel's transfer was cancelled, or could not start.",
      pt: 'A transferência de um canal de tela foi cancelada, ou não pôde começar.',
    },
    flush: {
      en: 'All that was typed ahead is dropped.',
      pt: 'Tudo o que foi digitado antecipadamente é descartado.',
    },
    typeAhead: {
      en: 'The menu keys that were left join the type-ahead.',
      pt: 'As teclas de menu que restavam juntam-se à digitação antecipada.',
    },
    readKey: {
      en: 'Waiter wants a key now, or else its event when there is one.',
      pt: 'O Waiter quer uma tecla agora, ou então o seu evento quando houver uma.',
    },
    awaitKey: {
      en: 'Field Editor wants the next key, whenever that comes.',
      pt: 'O Field Editor quer a próxima tecla, quando ela vier.',
    },
    awaitReviewKey: {
      en: 'Waiter wants its event when the director has a key.',
      pt: 'O Waiter quer o seu evento quando o director tiver uma tecla.',
    },
    cancelRead: {
      en: 'The reader gives up its read, and waits to hear that it is over.',
      pt: 'O leitor desiste da leitura, e espera saber que ela acabou.',
    },
    dropRead: { en: 'The reader has no more use for its read.', pt: 'O leitor não precisa mais da leitura.' },
    eventTaken: {
      en: "The activity has woken to the read's event.",
      pt: 'A atividade acordou com o evento da leitura.',
    },
    readEnded: {
      en: "A keyboard channel's read has a key to give.",
      pt: 'A leitura de um canal do teclado tem uma tecla a entregar.',
    },
    readDropped: {
      en: 'A read is over, so its event must not be told of.',
      pt: 'Uma leitura acabou, e o evento dela não deve mais ser informado.',
    },
    keyRead: { en: 'Here is the key.', pt: 'Aqui está a tecla.' },
    noKey: { en: 'The director has no key to give.', pt: 'O director não tem tecla a entregar.' },
    readStarted: {
      en: 'There is no key yet, and a read is outstanding.',
      pt: 'Ainda não há tecla, e fica uma leitura pendente.',
    },
    readFailed: { en: 'The read met an error.', pt: 'A leitura encontrou um erro.' },
    readCancelled: { en: 'The read is over, and took no key.', pt: 'A leitura acabou, sem pegar tecla.' },

    // Faults that a scenario injects
    screenError: {
      en: 'The next screen transfer is to fail.',
      pt: 'A próxima transferência para a tela deve falhar.',
    },
    screenCancel: {
      en: 'The next screen transfer is to be cancelled.',
      pt: 'A próxima transferência para a tela deve ser cancelada.',
    },
    keyboardError: {
      en: 'The present or next read is to fail.',
      pt: 'A leitura atual, ou a próxima, deve falhar.',
    },
    setScreenFault: {
      en: 'Kernel says how the next transfer is to end.',
      pt: 'O Kernel diz como a próxima transferência deve terminar.',
    },
    setKeyboardFault: {
      en: 'Kernel says whether the present or next read is to fail.',
      pt: 'O Kernel diz se a leitura atual, ou a próxima, deve falhar.',
    },
    faultUsed: {
      en: 'A channel has met the fault that was ordered.',
      pt: 'Um canal sofreu a falha que foi ordenada.',
    },

    // Calls on the routines
    WMN0: { en: 'Show a display, read a key, or both.', pt: 'Fazer uma exibição, ler uma tecla, ou ambos.' },
    WMN1: {
      en: 'Carry on where the main routine left off.',
      pt: 'Continuar de onde a rotina principal parou.',
    },
    WINIT: {
      en: "Request Waiter's events and the foreground, and open a screen channel.",
      pt: 'Pedir os eventos do Waiter e o primeiro plano, e abrir um canal de tela.',
    },
    WDISP: { en: 'Show the next line.', pt: 'Mostrar a próxima linha.' },
    WPUTSTR: { en: 'Show a string as it is.', pt: 'Mostrar um texto como ele é.' },
    WREAD: { en: 'Give a key, or start a read.', pt: 'Entregar uma tecla, ou começar uma leitura.' },
    WSUSP: {
      en: 'Give up the foreground, and close the keyboard channel.',
      pt: 'Ceder o primeiro plano, e fechar o canal do teclado.',
    },
    WKOPEN: { en: 'Open the keyboard channel.', pt: 'Abrir o canal do teclado.' },
    accessBlock: {
      en: "The caller reads or writes WEVENTS and the block's channel identifiers.",
      pt: 'Quem chamou lê ou escreve WEVENTS e os identificadores de canal do bloco.',
    },
    discardBlock: {
      en: 'The program has ended, and its parameter block with it.',
      pt: 'O programa terminou, e com ele o seu bloco de parâmetros.',
    },
    lineDone: {
      en: "The caller's display routine returns.",
      pt: 'A rotina de exibição de quem chamou retorna.',
    },
    editField: { en: 'Let the user edit a field.', pt: 'Deixar o usuário editar um campo.' },

    // What an application is told
    start: { en: 'The director starts the program.', pt: 'O director inicia o programa.' },
    returned: { en: 'The routine has done what was asked.', pt: 'A rotina fez o que foi pedido.' },
    interrupted: { en: 'The routine met unexpected events.', pt: 'A rotina encontrou eventos inesperados.' },
    failed: { en: 'The routine met an error.', pt: 'A rotina encontrou um erro.' },
    eventsLeft: {
      en: 'Waiter reported less urgent events along with the one just handled.',
      pt: 'O Waiter informou eventos menos urgentes junto com o que acaba de ser tratado.',
    },
    displayLine: {
      en: 'Waiter asks for a line of the display to be written.',
      pt: 'O Waiter pede que uma linha da exibição seja escrita.',
    },
    finishLine: {
      en: 'Waiter asks how the display routine ended.',
      pt: 'O Waiter pergunta como terminou a rotina de exibição.',
    },
    describe: {
      en: 'The review screen asks for lines to show.',
      pt: 'A tela de revisão pede linhas para mostrar.',
    },
    description: {
      en: 'An application gives its lines for the review screen.',
      pt: 'Uma aplicação entrega suas linhas para a tela de revisão.',
    },
  }),
);

export const DIRECTOR_EVENTS = descriptions(
  phrases('opd.directorEvents', {
    startKey: { en: 'START has been pressed.', pt: 'START foi pressionada.' },
    resumeKey: { en: 'RESUME has been pressed.', pt: 'RESUME foi pressionada.' },
    reviewKey: { en: 'REVIEW has been pressed.', pt: 'REVIEW foi pressionada.' },
    key: { en: 'A key that no keyboard channel keeps.', pt: 'Uma tecla que nenhum canal do teclado guarda.' },
    suspend: { en: 'The outside takes the foreground away.', pt: 'O exterior toma o primeiro plano.' },
    resume: { en: 'The outside gives the foreground back.', pt: 'O exterior devolve o primeiro plano.' },
    terminate: {
      en: 'The outside tells the latest application to end.',
      pt: 'O exterior manda a aplicação mais recente terminar.',
    },
    abandon: {
      en: 'The outside tells the latest application to end, and to drop its work.',
      pt: 'O exterior manda a aplicação mais recente terminar, e descartar seu trabalho.',
    },
    timeout: {
      en: "The outside notifies the latest application's time-out.",
      pt: 'O exterior notifica o time-out da aplicação mais recente.',
    },
    requestForeground: {
      en: 'A program asks for the screen and the keyboard.',
      pt: 'Um programa pede a tela e o teclado.',
    },
    releaseForeground: { en: 'The owner gives the foreground up.', pt: 'O dono cede o primeiro plano.' },
    endProgram: { en: 'A program has ended.', pt: 'Um programa terminou.' },
    choose: {
      en: 'A menu says what is to have the foreground after it.',
      pt: 'Um menu diz quem deve ter o primeiro plano depois dele.',
    },
    readMenuKey: {
      en: 'Waiter asks for a key that was typed before its keyboard was open.',
      pt: 'O Waiter pede uma tecla digitada antes de seu teclado ser aberto.',
    },
    readReviewKey: {
      en: 'Waiter asks for a key that was typed to a menu or the review screen.',
      pt: 'O Waiter pede uma tecla digitada para um menu ou para a tela de revisão.',
    },
    yieldMenuKeys: {
      en: "The menu keys that are left are to move to the owner's keyboard channel.",
      pt: 'As teclas de menu que restam devem passar ao canal do teclado do dono.',
    },
    flushKeys: {
      en: 'The keys that it holds are to be dropped.',
      pt: 'As teclas que guarda devem ser descartadas.',
    },
  }),
);

export const DIRECTOR_GUARDS = descriptions(
  phrases('opd.directorGuards', {
    hasMenus: {
      en: 'The desk is running, and not the idle host alone.',
      pt: 'O sistema todo está rodando, e não só o hospedeiro ocioso.',
    },
    isFromOwner: { en: 'The sender has the foreground.', pt: 'O remetente tem o primeiro plano.' },
    ownerIsTopMenu: {
      en: 'The Top Level Menu has the foreground.',
      pt: 'O Top Level Menu tem o primeiro plano.',
    },
    ownerIsResumeMenu: {
      en: 'The list of suspended applications has the foreground.',
      pt: 'A lista de aplicações suspensas tem o primeiro plano.',
    },
    ownerIsReview: {
      en: 'The review screen has the foreground.',
      pt: 'A tela de revisão tem o primeiro plano.',
    },
    ownerIsMenu: {
      en: 'A menu that lists suspended applications has the foreground.',
      pt: 'Um menu que lista as aplicações suspensas tem o primeiro plano.',
    },
    nothingIsNext: {
      en: 'No program is to have the foreground.',
      pt: 'Nenhum programa deve ficar com o primeiro plano.',
    },
    nextIsSuspended: {
      en: 'The next program is running already.',
      pt: 'O próximo programa já está rodando.',
    },
    hasKey: {
      en: 'It holds a key, and the sender has the foreground.',
      pt: 'Guarda uma tecla, e o remetente tem o primeiro plano.',
    },
    isFull: { en: 'It has no room for another key.', pt: 'Não tem espaço para mais uma tecla.' },
  }),
);
